package io.plop.internal.delivery;

import io.plop.Appender;
import io.plop.Event;
import io.plop.internal.event.LogEvent;
import java.io.IOException;

/** An appender of Plop's own, which is trusted with the reused event because it keeps nothing of it. */
@FunctionalInterface
public interface InlineAppender extends Appender {

    void write(LogEvent event) throws IOException;

    @Override
    default void append(Event event) throws IOException {
        write(LogEvent.of(event));
    }
}
