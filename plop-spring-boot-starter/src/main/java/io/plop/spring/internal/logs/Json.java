package io.plop.spring.internal.logs;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds an object of an answer. It is a map of plain values, which the application's settings for Jackson leave alone. */
final class Json {
    private final Map<String, Object> members = new LinkedHashMap<>();

    /** A null is left out. */
    Json put(String name, @Nullable Object value) {
        if (value != null) {
            members.put(name, value);
        }
        return this;
    }

    Json putTime(String name, long millis) {
        return put(name, Instant.ofEpochMilli(millis).toString());
    }

    Map<String, Object> toMap() {
        return members;
    }
}
