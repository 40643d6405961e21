package io.plop.internal.delivery;

import io.plop.internal.event.LogEvent;
import io.plop.internal.journal.Batch;
import io.plop.internal.text.Buffer;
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

    /** Delivers the batch, and tells it of each step. What is not done when this throws is offered again later. */
    void deliver(Batch batch) throws Exception;

    /** The console or file that it writes to. Such a sink runs no one else's code, and can always be written directly. */
    default Optional<String> localPlace() {
        return Optional.empty();
    }
}
