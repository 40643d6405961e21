package io.plop.internal.layout.json;

import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.spi.text.JsonText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The members that an event's own keys give.
 *
 * @param path where a key's member goes: the names of the objects around it, and its own
 * @param prefix goes ahead of each name, but the selection knows the members without it
 * @param writer makes a member's writer from the function that gets its value
 */
record KeyMembers(
        List<KeySource> sources,
        Function<String, List<String>> path,
        String prefix,
        MemberSelection selection,
        Function<Function<LogEvent, @Nullable Object>, EventWriter> writer,
        Omit omit) {

    /** The MDC and all of the event's fields. */
    static KeyMembers ofContext(Function<String, List<String>> path, MemberSelection selection) {
        List<KeySource> sources = List.of(KeySource.MDC, KeySource.ARGUMENTS, KeySource.PAIRS, KeySource.MARKER_FIELDS);
        return new KeyMembers(sources, path, "", selection, KeyMembers::typed, Omit.NOTHING);
    }

    /** The same with only strings and numbers as values: a null is left out, and any other is its JSON in a string. */
    KeyMembers asStringsAndNumbers() {
        return new KeyMembers(sources, path, prefix, selection, KeyMembers::stringOrNumber, Omit.NULL);
    }

    private static EventWriter stringOrNumber(Function<LogEvent, @Nullable Object> value) {
        EventWriter typed = typed(value);
        return (event, out) -> {
            int start = out.length();
            typed.write(event, out);
            if ("tf[{".indexOf(out.array()[start]) >= 0) {
                out.insert(start, '"', 1);
                JsonText.endString(start + 1, out);
            }
        };
    }

    /** Writes a value with the type that it has. */
    static EventWriter typed(Function<LogEvent, @Nullable Object> value) {
        return (event, out) -> Json.writeValue(value.apply(event), event.renderers(), out);
    }

    /** The members for events with this one's keys. */
    List<Member> of(LogEvent event) {
        List<NestedValue> values = new ArrayList<>();
        for (KeySource source : sources) {
            for (int i = 0; i < source.size(event); i++) {
                int index = i;
                String key = source.key(event, i);
                if (key != null) {
                    String name = source == KeySource.POSITIONAL_ARGUMENTS ? Integer.toString(i) : key;
                    values.add(new NestedValue(path.apply(name), writer.apply(each -> source.value(each, index))));
                }
            }
        }
        List<Member> members = NestedValue.toMembers(values);
        members.replaceAll(
                member -> member.with(prefix + member.name(), member.children()).omitting(omit));
        return selection.apply(members, "", new HashSet<>());
    }
}
