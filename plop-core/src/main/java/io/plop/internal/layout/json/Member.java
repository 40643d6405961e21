package io.plop.internal.layout.json;

import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.JsonText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One member of a format's JSON object.
 *
 * @param given its name before any clash, by which options refer to it
 * @param value null for an object or array of {@code children}
 * @param entries not null if it only marks the place of the members that an event's keys give
 */
record Member(
        String name,
        String given,
        @Nullable EventWriter value,
        List<Member> children,
        boolean isArray,
        @Nullable KeyMembers entries,
        MemberCondition present,
        Omit omit) {

    /** A value that is the same in every record. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Constant(byte[] json) implements EventWriter {
        @Override
        public void write(LogEvent event, Buffer out) {
            out.append(json);
        }
    }

    static Member raw(String name, EventWriter value) {
        return new Member(name, name, value, List.of(), false, null, MemberCondition.ALWAYS, Omit.NOTHING);
    }

    static Member of(KeyMembers entries) {
        return new Member("", "", null, List.of(), false, entries, MemberCondition.ALWAYS, Omit.NOTHING);
    }

    static Member container(String name, List<Member> children, boolean isArray) {
        return new Member(name, name, null, children, isArray, null, MemberCondition.ALWAYS, Omit.NOTHING);
    }

    /** A string, of which {@code text} writes the unescaped content. */
    static Member text(String name, EventWriter text) {
        return raw(name, (event, out) -> {
            int start = JsonText.beginString(out);
            text.write(event, out);
            JsonText.endString(start, out);
        });
    }

    static Member string(String name, Function<LogEvent, @Nullable String> value) {
        return raw(name, (event, out) -> JsonText.writeString(value.apply(event), out));
    }

    /** A constant, left out if it is empty. */
    static Member constant(String name, Object value) {
        Buffer json = new Buffer(32);
        if (value instanceof String text) {
            JsonText.writeString(text, json);
        } else {
            json.append(value.toString());
        }
        return value.equals("") ? object(name) : raw(name, new Constant(json.copy(0)));
    }

    /** An object, left out if it has no members. */
    static Member object(String name, Member... children) {
        return container(
                name, Stream.of(children).filter(child -> !child.isEmpty()).toList(), false);
    }

    Member when(MemberCondition condition) {
        return new Member(name, given, value, children, isArray, entries, condition, omit);
    }

    /** Leaves it out for those values too. */
    Member omitting(Omit more) {
        return new Member(
                name, given, value, children, isArray, entries, present, more.compareTo(omit) > 0 ? more : omit);
    }

    Member with(String otherName, List<Member> otherChildren) {
        return new Member(otherName, given, value, otherChildren, isArray, entries, present, omit);
    }

    boolean isEmpty() {
        return value == null && entries == null && children.isEmpty();
    }

    private boolean isObject() {
        return value == null && entries == null && !isArray;
    }

    /** Adds members at that index. An object joins the one of its name, and any other member whose name is taken is renamed. */
    static void merge(List<Member> members, int at, List<Member> added) {
        Map<String, Member> taken = new HashMap<>();
        members.stream().filter(member -> member.entries == null).forEach(member -> taken.put(member.name, member));
        for (Member member : added) {
            Member namesake = taken.get(member.name);
            if (namesake != null && namesake.isObject() && member.isObject()) {
                List<Member> children = new ArrayList<>(namesake.children);
                merge(children, children.size(), member.children);
                Member joined = namesake.with(namesake.name, children);
                members.set(members.indexOf(namesake), joined);
                taken.put(joined.name, joined);
            } else {
                Member renamed =
                        member.with(Json.unique(member.name, name -> !taken.containsKey(name)), member.children);
                members.add(at++, renamed);
                taken.put(renamed.name, renamed);
            }
        }
    }
}
