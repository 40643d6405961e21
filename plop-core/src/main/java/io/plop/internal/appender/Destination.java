package io.plop.internal.appender;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A console or the files of one appender. */
public interface Destination extends Closeable {

    /** Fails where {@link #open} would, and changes nothing. */
    default void check() throws IOException {}

    /** The one file that this writes to now, if there is one. */
    default Optional<Path> file() {
        return Optional.empty();
    }

    /** The files of each of its logs that can be read now, newest first, by a path that no roll changes. */
    default Map<Path, List<Path>> logs() throws IOException {
        return Map.of();
    }

    /** The paths, or templates for paths, that no other appender may have. The log's own comes first. */
    default List<Path> paths() {
        return List.of();
    }

    /** Regular expressions for the whole paths, with slashes, of all the files that it may write. */
    default List<String> regexes() {
        return List.of();
    }

    /** Gives a destination that names files after logged values the {@link #regexes()} of all that it must leave alone. */
    default void avoid(Supplier<List<String>> regexes) {}

    /** Where its journal is, unless the configuration says. */
    default Optional<Path> defaultJournal() {
        return Optional.empty();
    }

    /** Why it should not get that journal unasked. */
    default Optional<String> journalObstacle() {
        return Optional.empty();
    }

    RecordOutput open(Frame frame) throws IOException;

    /** Does what the time calls for although no event has come. It is first called once a journal has been replayed. */
    default void catchUp() {}

    /** Waits until the files that have rolled are under their archives' names, unless they are being compressed. */
    default void flush() {}

    /** A layout's header and footer, and the line feed, encoded. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    record Frame(byte[] header, byte[] footer, byte[] lineFeed) {
        public static final Frame NONE = new Frame(new byte[0], new byte[0], new byte[] {'\n'});
    }
}
