package io.plop.internal.delivery;

import io.plop.internal.event.LogEvent;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How one appender's events get to it: {@link DirectDelivery direct}, {@link QueuedDelivery queued} or {@link
 * JournaledDelivery journaled}. Each counts what becomes of them.
 *
 * <p>A method that waits takes the {@link System#nanoTime()} from which its deadline counts, so that several can share it.
 */
public interface Delivery {

    /** What became of an event. */
    enum Outcome {
        /** It is written or queued, or was left out on purpose. */
        TAKEN,
        /** This event is lost, unless there is a fallback. */
        LOST,
        /** It is lost, and so will all later ones be. */
        ENDED
    }

    /** Takes an event on the caller's thread, as a record of at most {@code limit} bytes. It never throws. */
    Outcome offer(LogEvent event, int limit);

    /** Gets ready, before the appender starts. */
    default void open(long start) throws IOException {}

    /** The appender has started, and gets what an earlier appender or run has left for it. */
    default void takeOver() {}

    /** Says who takes the events that were accepted and then cannot be delivered. */
    default void setFallback(@Nullable Consumer<LogEvent> fallback) {}

    /** How many events wait. */
    default long pending() {
        return 0;
    }

    /** Waits until the events so far have arrived. */
    void flush(long start);

    /** Another appender is about to replace this one, and its events must not overtake those that wait here. */
    default void retire(long start) {}

    /** Waits for the events that a close would lose. */
    default void flushBeforeClose(long start) {}

    /** Ends what {@link #open} began. Returns false if a thread is stuck inside the appender. */
    default boolean close(long start) {
        return true;
    }
}
