package io.plop.spring.internal.logs;

import java.time.Instant;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/** An object of an answer. It is a map of plain values, which the application's settings for Jackson leave alone. */
final class Json extends LinkedHashMap<String, Object> {
    private static final long serialVersionUID = 1L;

    /** A null is left out. */
    Json with(String name, @Nullable Object value) {
        if (value != null) {
            put(name, value);
        }
        return this;
    }

    Json withTime(String name, long millis) {
        return with(name, Instant.ofEpochMilli(millis).toString());
    }
}
