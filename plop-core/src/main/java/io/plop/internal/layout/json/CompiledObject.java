package io.plop.internal.layout.json;

import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.CompositeWriter;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.JsonText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The precompiled JSON object for all events that have the same keys and the same optional members. */
final class CompiledObject {
    private final KeySource[] sources;
    private final @Nullable String[][] keys;
    private final int condition;
    private final EventWriter object;

    /**
     * Lays out the members for the events that have this one's keys in those sources.
     *
     * @param condition which of the format's optional members those events have
     */
    CompiledObject(List<Member> members, KeySource[] sources, LogEvent event, int condition) {
        this.sources = sources;
        this.keys = new String[sources.length][];
        for (int s = 0; s < sources.length; s++) {
            keys[s] = new String[sources[s].size(event)];
            for (int i = 0; i < keys[s].length; i++) {
                keys[s][i] = sources[s].key(event, i);
            }
        }
        this.condition = condition;
        CompositeWriter.Builder sequence = new CompositeWriter.Builder();
        layOut(resolve(members, event, condition), false, sequence);
        this.object = sequence.build();
    }

    static int hash(KeySource[] sources, LogEvent event, int condition) {
        int hash = condition;
        for (KeySource source : sources) {
            for (int i = 0, size = source.size(event); i < size; i++) {
                hash = hash * 31 + Objects.hashCode(source.key(event, i)) + source.ordinal();
            }
        }
        return hash ^ hash >>> 16;
    }

    /** Leaves out the members that do not apply, and adds the event's keys. In a clash the event's key is renamed. */
    private static List<Member> resolve(List<Member> members, LogEvent event, int condition) {
        List<Member> present = members.stream()
                .filter(member -> (member.present().bit() & condition) != 0)
                .map(member -> member.with(member.name(), resolve(member.children(), event, condition)))
                .filter(member -> !(member.isEmpty() && member.omit() == Omit.EMPTY))
                .toList();
        List<Member> resolved = new ArrayList<>(present);
        for (int at = 0; at < resolved.size(); at++) {
            KeyMembers entries = resolved.get(at).entries();
            if (entries != null) {
                resolved.remove(at);
                Member.merge(resolved, at--, entries.of(event));
            }
        }
        return resolved;
    }

    private static void layOut(List<Member> members, boolean isArray, CompositeWriter.Builder sequence) {
        sequence.ready().append(isArray ? '[' : '{');
        boolean surelyFollows = false;
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            byte[] name = isArray ? new byte[0] : Json.name(member.name());
            if (member.omit() != Omit.NOTHING) {
                sequence.add(unlessOmitted(name, member));
                continue;
            }
            if (surelyFollows) {
                sequence.ready().append(',');
            } else if (i > 0) {
                sequence.add((event, out) -> JsonText.separate(out));
            }
            surelyFollows = true;
            sequence.ready().append(name);
            layOutValue(member, sequence);
        }
        sequence.ready().append(isArray ? ']' : '}');
    }

    private static void layOutValue(Member member, CompositeWriter.Builder sequence) {
        if (member.value() == null) {
            layOut(member.children(), member.isArray(), sequence);
        } else if (member.value() instanceof Member.Constant constant) {
            sequence.ready().append(constant.json());
        } else {
            sequence.add(member.value());
        }
    }

    private static EventWriter unlessOmitted(byte[] name, Member member) {
        CompositeWriter.Builder sequence = new CompositeWriter.Builder();
        layOutValue(member, sequence);
        EventWriter value = sequence.build();
        return (event, out) -> {
            int start = out.length();
            int valueStart = JsonText.separate(out).append(name).length();
            value.write(event, out);
            if (member.omit().covers(out, valueStart)) {
                out.truncate(start);
            }
        };
    }

    boolean fits(LogEvent event, int eventPresence) {
        if (condition != eventPresence) {
            return false;
        }
        for (int s = 0; s < sources.length; s++) {
            if (keys[s].length != sources[s].size(event)) {
                return false;
            }
            for (int i = 0; i < keys[s].length; i++) {
                if (!Objects.equals(keys[s][i], sources[s].key(event, i))) {
                    return false;
                }
            }
        }
        return true;
    }

    void write(LogEvent event, Buffer out) {
        object.write(event, out);
    }
}
