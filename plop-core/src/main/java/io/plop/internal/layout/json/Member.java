package io.plop.internal.layout.json;

import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.support.text.Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One member of a format's JSON object.
 *
 * @param given its name before any clash, by which options refer to it
 * @param value null for an object of {@code children}
 *
 */
record Member(String name, String given, @Nullable EventWriter value, List<Member> children, MemberCondition present) {
    /** Marks the place of the MDC and the event's fields. */
    static final Member CONTEXT = object("");

    /** A value that is the same in every record. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Constant(byte[] json) implements EventWriter {
        @Override
        public void write(LogEvent event, Buffer out) {
            out.append(json);
        }
    }

    static Member raw(String name, EventWriter value) {
        return new Member(name, name, value, List.of(), MemberCondition.ALWAYS);
    }

    /** A string, of which {@code text} writes the unescaped content. */
    static Member text(String name, EventWriter text) {
        return raw(name, (event, out) -> {
            int start = Json.beginString(out);
            text.write(event, out);
            Json.endString(start, out);
        });
    }

    static Member string(String name, Function<LogEvent, @Nullable String> value) {
        return raw(name, (event, out) -> Json.writeString(value.apply(event), out));
    }

    /** A constant, left out if it is empty. */
    static Member constant(String name, Object value) {
        Buffer json = new Buffer(32);
        if (value instanceof String text) {
            Json.writeString(text, json);
        } else {
            json.append(value.toString());
        }
        return value.equals("") ? object(name) : raw(name, new Constant(json.copy(0)));
    }

    /** An object, left out if it has no members. */
    static Member object(String name, Member... children) {
        return new Member(
                name,
                name,
                null,
                Stream.of(children).filter(child -> !child.isEmpty()).toList(),
                MemberCondition.ALWAYS);
    }

    Member when(MemberCondition condition) {
        return new Member(name, given, value, children, condition);
    }

    Member with(String otherName, List<Member> otherChildren) {
        return new Member(otherName, given, value, otherChildren, present);
    }

    boolean isEmpty() {
        return value == null && children.isEmpty();
    }

    /** Adds a value below {@code members}, in the objects that the path names. A name that is taken gives way. */
    static void insert(List<Member> members, List<String> path, EventWriter value) {
        boolean isLeaf = path.size() == 1;
        String name = Json.unique(
                path.get(0),
                candidate -> members.stream()
                        .noneMatch(other -> other.name.equals(candidate) && (isLeaf || other.value != null)));
        if (isLeaf) {
            members.add(raw(path.get(0), value).with(name, List.of()));
            return;
        }
        int at = IntStream.range(0, members.size())
                .filter(i -> members.get(i).name.equals(name))
                .findFirst()
                .orElse(members.size());
        if (at == members.size()) {
            members.add(object(path.get(0)));
        }
        List<Member> children = new ArrayList<>(members.get(at).children);
        insert(children, path.subList(1, path.size()), value);
        members.set(at, members.get(at).with(name, children));
    }
}
