package io.plop.internal.delivery;

import io.plop.internal.event.LogEvent;

/** How one appender's events get to it: {@link DirectDelivery direct} or {@link QueuedDelivery queued}. Each counts what becomes of them. */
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

    /** Waits until the events so far have arrived. Its deadline counts from {@code start}, a {@link System#nanoTime()}. */
    void flush(long start);

    /** How many events wait. */
    default long pending() {
        return 0;
    }
}
