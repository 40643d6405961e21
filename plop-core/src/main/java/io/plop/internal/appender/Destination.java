package io.plop.internal.appender;

import io.plop.internal.delivery.journal.Batch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Where finished records go. It runs no application code, so it may hold a lock. It still writes once closed. */
public interface Destination extends Closeable {

    /** Fails where {@link #open} would, and changes nothing. */
    default void check() throws IOException {}

    /** The one file that this always writes to, if there is one. */
    default Optional<Path> file() {
        return Optional.empty();
    }

    /** The paths, or templates for paths, that no other appender may have. The log's own comes first. */
    default List<Path> paths() {
        return List.of();
    }

    /** Where its journal is, unless the configuration says. */
    default Optional<Path> defaultJournal() {
        return Optional.empty();
    }

    void open(Frame frame) throws IOException;

    /** Does what the time calls for although no event has come. It is first called once a journal has been replayed. */
    default void catchUp() {}

    /** Writes the first {@code length} bytes as one whole record of an event at {@code millis}. */
    void write(byte[] record, int length, long millis) throws IOException;

    /** Writes the whole batch, in as few writes as it can. */
    void write(Batch batch) throws IOException;

    /** A layout's header and footer, and the line feed, encoded. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Frame(byte[] header, byte[] footer, byte[] lineFeed) {
        static final Frame NONE = new Frame(new byte[0], new byte[0], new byte[] {'\n'});
    }
}
