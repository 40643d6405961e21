package io.plop.internal.json;

import io.plop.internal.event.LogEvent;
import io.plop.internal.text.Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A record for one shape of event, laid out ahead: runs of ready bytes with a value between each two. */
final class Plan {
    private final String[] keys;
    private final int presence;
    private final byte[][] runs;
    private final Member.Value[] values;

    /**
     * Lays out the members for the events that have this one's context keys.
     *
     * @param presence which of the format's optional members those events have
     */
    Plan(List<Member> members, LogEvent event, int presence) {
        this.keys = IntStream.range(0, event.contextSize())
                .mapToObj(event::contextKey)
                .toArray(String[]::new);
        this.presence = presence;
        List<byte[]> allRuns = new ArrayList<>();
        List<Member.Value> allValues = new ArrayList<>();
        Buffer run = new Buffer();
        layOut(members, run, allRuns, allValues);
        allRuns.add(run.append('\n').copy(0));
        this.runs = allRuns.toArray(byte[][]::new);
        this.values = allValues.toArray(Member.Value[]::new);
    }

    private static void layOut(List<Member> members, Buffer run, List<byte[]> runs, List<Member.Value> values) {
        run.append('{');
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            run.append(i == 0 ? "" : ",").append(Json.name(member.name()));
            if (member.value() == null) {
                layOut(member.children(), run, runs, values);
            } else if (member.value() instanceof Member.Constant constant) {
                run.append(constant.json());
            } else {
                runs.add(run.copy(0));
                run.truncate(0);
                values.add(member.value());
            }
        }
        run.append('}');
    }

    boolean fits(LogEvent event, int eventPresence) {
        if (presence != eventPresence || keys.length != event.contextSize()) {
            return false;
        }
        for (int i = 0; i < keys.length; i++) {
            if (!keys[i].equals(event.contextKey(i))) {
                return false;
            }
        }
        return true;
    }

    void write(LogEvent event, Buffer out) {
        for (int i = 0; i < values.length; i++) {
            values[i].write(event, out.append(runs[i]));
        }
        out.append(runs[values.length]);
    }
}
