package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.text.Buffer;
import java.io.IOException;
import java.util.Optional;

/** An appender as a queue sees it: the caller encodes an event, and the drain delivers the bytes. */
public interface Sink {
    /** The {@link #format()} of records that are a layout's text. */
    String TEXT = "text";

    /** The {@link #format()} of records that are whole events. */
    String EVENT = "event";

    /** What the records hold. Records of one format can be given to any sink of that format. */
    String format();

    /** The event's record, of at most {@code limit} bytes. It runs on the caller's thread. */
    Buffer encode(LogEvent event, int limit) throws IOException;

    /**
     * Delivers the batch, and tells it of each step. What is not done is offered again: after a pause if this throws, and
     * else when there is more. Unless the batch {@linkplain Batch#canGrow() can grow}, this must get some of it done.
     */
    void deliver(Batch batch) throws Exception;

    /** How many events it takes from shutdown hooks that log after its close. Each is sent alone. */
    default int mostEventsAfterClose() {
        return 0;
    }

    /** The event that a record stands for, if the record holds enough to give it to a fallback. */
    default Optional<LogEvent> restore(Batch batch, int index) {
        return Optional.empty();
    }

    /** Whether the event was logged by a thread of its client library, and so would feed it. */
    default boolean isFromClient(LogEvent event) {
        return false;
    }

    /** Whether the application has taken away what it sends through, so that nothing more will be delivered. */
    default boolean isDestinationGone() {
        return false;
    }

    /** Does what is due although no event has come, on the drain's thread. Returns how many milliseconds it can rest. */
    default long onIdle() throws Exception {
        return Long.MAX_VALUE;
    }
}
