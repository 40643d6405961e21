package io.plop;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Adds fields to every event that passes its logger's level, or is kept by a {@link LogScope} or {@link LogCapture}. It
 * runs ahead of masking and of all filters.
 */
@FunctionalInterface
public interface Enricher {

    /** Gives each field's name and value to {@code fields}. They print wherever SLF4J's key-value pairs do. */
    void enrich(Event event, BiConsumer<String, @Nullable Object> fields);
}
