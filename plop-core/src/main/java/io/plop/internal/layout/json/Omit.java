package io.plop.internal.layout.json;

import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.JsonReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values for which a member is left out. */
enum Omit {
    NOTHING,
    NULL,
    /** Null, {@code ""}, {@code []} and <code>{}</code>. */
    EMPTY;

    /** Judges the JSON value that is the buffer's content from {@code start} on. */
    boolean covers(Buffer out, int start) {
        byte first = out.array()[start];
        boolean isEmpty = out.length() - start == 2 && (first == '"' || first == '[' || first == '{');
        return (this != NOTHING && first == 'n') || (this == EMPTY && isEmpty);
    }

    private boolean covers(@Nullable Object value) {
        return value == null
                || (this == EMPTY && (value.equals("") || value.equals(List.of()) || value.equals(Map.of())));
    }

    /** What {@link JsonReader} has read, without such values inside it. */
    @Nullable
    Object prune(@Nullable Object tree) {
        if (this != NOTHING && tree instanceof Map<?, ?> members) {
            Map<Object, @Nullable Object> kept = new LinkedHashMap<>();
            members.forEach((name, value) -> kept.put(name, prune(value)));
            kept.values().removeIf(this::covers);
            return kept;
        }
        if (this != NOTHING && tree instanceof List<?> items) {
            List<@Nullable Object> kept = new ArrayList<>();
            items.forEach(item -> kept.add(prune(item)));
            kept.removeIf(this::covers);
            return kept;
        }
        return tree;
    }
}
