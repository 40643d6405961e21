package io.plop.internal.appender;

import io.plop.internal.delivery.journal.Batch;
import java.io.IOException;

/** Takes the records of an open {@link Destination}. It runs no application code, so it may hold a lock. It still writes once closed. */
public interface RecordOutput {
    /** Writes the first {@code length} bytes as one whole record of an event at {@code millis}. */
    void write(byte[] record, int length, long millis) throws IOException;

    /** Writes the whole batch, in as few writes as it can. */
    void write(Batch batch) throws IOException;
}
