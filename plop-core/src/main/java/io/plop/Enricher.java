package io.plop;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Adds fields to every event that passes its logger's level, or is kept by a {@link LogScope} or {@link LogCapture}. It
 * runs during the log call, ahead of masking and of all filters. So an event that is logged before the enricher is
 * configured lacks its fields, even if it is written later.
 */
@FunctionalInterface
public interface Enricher {

    /** Gives each field's name and value to {@code fields}. They print wherever SLF4J's key-value pairs do. */
    void enrich(Event event, BiConsumer<String, @Nullable Object> fields);
}
