package io.plop.internal.appender;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Where finished records go. It runs no application code, so it may hold a lock. It still writes once closed. */
public interface Destination extends Closeable {

    /** Fails where {@link #open} would, and changes nothing. */
    default void check() throws IOException {}

    /** The one file that this always writes to, if there is one. */
    default Optional<Path> file() {
        return Optional.empty();
    }

    void open(Frame frame) throws IOException;

    /** Writes the first {@code length} bytes as one whole record of an event at {@code millis}. */
    void write(byte[] record, int length, long millis) throws IOException;

    /** A layout's header and footer, encoded. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Frame(byte[] header, byte[] footer) {
        static final Frame NONE = new Frame(new byte[0], new byte[0]);
    }
}
