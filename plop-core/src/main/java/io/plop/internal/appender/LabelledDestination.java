package io.plop.internal.appender;

import io.plop.internal.event.LogEvent;
import java.io.IOException;

/** A destination of several files. A label, taken on the caller's thread, says which of them a record belongs in. */
public interface LabelledDestination extends Destination, RecordOutput {
    String labelOf(LogEvent event);

    void write(String label, byte[] record, int length, long millis) throws IOException;
}
