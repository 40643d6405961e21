package io.plop.internal.appender.file.rolling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** How one appender's archives are named. */
interface ArchiveNames {

    /** A name that no file has, for a file that was begun at {@code begun}. Other archives may be moved to free it. */
    Path makeRoom(long begun, Compression compression) throws IOException;

    /** What that file is called inside a zip archive. */
    String entryName(long begun) throws IOException;

    /** This appender's archives and no other files, newest first. */
    List<Path> list() throws IOException;

    /** Matches the whole path of any of them. */
    String regex();

    /** A time in the archive's period, if its name tells one. */
    default Optional<Long> timeOf(Path archive) {
        return Optional.empty();
    }

    /** Deletes one of them. */
    default void delete(Path archive) throws IOException {
        Files.deleteIfExists(archive);
    }
}
