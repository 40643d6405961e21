package io.plop.internal.layout;

import io.plop.internal.event.LogEvent;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.LineBreaks;

/** A line that prints the message once and as it is. The writers on either side read neither it nor the caller. */
public record MessageFrame(EventWriter before, LineBreaks lineBreaks, EventWriter after) implements EventWriter {
    @Override
    public void write(LogEvent event, Buffer out) {
        before.write(event, out);
        event.writeMessage(lineBreaks, out);
        after.write(event, out);
    }
}
