package io.plop.internal.pipeline.scope;

import io.plop.Level;
import io.plop.internal.event.LogEvent;

/**
 * A frozen event that waits for its scope's outcome.
 *
 * @param weight about how many bytes it keeps alive
 * @param number its place among the scope's events
 */
public record HeldEvent(LogEvent event, long weight, long number, Writer writer) {
    /** Takes a held event the rest of its way. */
    public interface Writer {
        /** Writes it on account of an event of the level {@code releasedBy}. */
        void write(LogEvent event, Level releasedBy);
    }
}
