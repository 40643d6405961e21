package io.plop.internal.layout.json;

import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.CompositeWriter;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.support.text.Buffer;
import java.util.List;
import java.util.stream.IntStream;

/** A record for one shape of event, laid out ahead. */
final class CompiledObject {
    private final String[] keys;
    private final int presence;
    private final EventWriter record;

    /**
     * Lays out the members for the events that have this one's context keys.
     *
     * @param presence which of the format's optional members those events have
     */
    CompiledObject(List<Member> members, LogEvent event, int presence) {
        this.keys = IntStream.range(0, event.contextSize())
                .mapToObj(event::contextKey)
                .toArray(String[]::new);
        this.presence = presence;
        CompositeWriter.Builder sequence = new CompositeWriter.Builder();
        layOut(members, sequence);
        sequence.ready().append('\n');
        this.record = sequence.build();
    }

    private static void layOut(List<Member> members, CompositeWriter.Builder sequence) {
        Buffer run = sequence.ready();
        run.append('{');
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            run.append(i == 0 ? "" : ",").append(Json.name(member.name()));
            if (member.value() == null) {
                layOut(member.children(), sequence);
            } else if (member.value() instanceof Member.Constant constant) {
                run.append(constant.json());
            } else {
                sequence.add(member.value());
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
        record.write(event, out);
    }
}
