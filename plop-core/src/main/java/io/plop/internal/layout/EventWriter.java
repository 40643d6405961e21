package io.plop.internal.layout;

import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.text.Buffer;

/** Appends some of an event's record. */
@FunctionalInterface
public interface EventWriter {
    void write(LogEvent event, Buffer out);
}
