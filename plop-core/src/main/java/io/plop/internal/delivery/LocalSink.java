package io.plop.internal.delivery;

import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.text.Buffer;
import java.io.IOException;

/** A console or a file. It runs no one else's code, and can always be written directly, even once it is closed. */
public interface LocalSink extends Sink, InlineAppender {
    /** Which console or file. */
    String place();

    /** Writes the event as a record of at most {@code limit} bytes. */
    void write(LogEvent event, int limit) throws IOException;

    /** Writes the finished record of an event at that time, if that needs no label to find its file. */
    void write(Buffer record, long millis) throws IOException;

    @Override
    default void write(LogEvent event) throws IOException {
        write(event, event.renderers().limits().record());
    }
}
