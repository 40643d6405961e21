package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.Journals;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.internal.spi.status.Status;
import java.io.IOException;
import java.nio.file.Path;

/** Where a queue keeps its records. Appenders with equal stores share one queue, so a reload hands the records on. */
sealed interface Store {

    RingBuffer open(String format, int size, Status status) throws IOException;

    /** The store of {@code delivery: queued}. {@code place} tells consoles and files apart. */
    record Memory(String appender, String format, String place) implements Store {
        @Override
        public RingBuffer open(String format, int size, Status status) throws IOException {
            return RingBuffer.inMemory(format, size);
        }
    }

    /** The store of {@code delivery: journaled}: a mapped file, from which the next start delivers what this run could not. */
    record Journal(Path path) implements Store {
        @Override
        public RingBuffer open(String format, int size, Status status) throws IOException {
            return Journals.open(path, format, size, status);
        }

        @Override
        public String toString() {
            return path.toString();
        }
    }
}
