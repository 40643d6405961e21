package io.plop.internal.appender.file.rolling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** How one appender's archives are named. */
interface ArchiveNames {

    /** A name that no file has, for the period that began at {@code start}. Other archives may be moved to free it. */
    Path makeRoom(long start, Compression compression) throws IOException;

    /** This appender's archives and no other files, newest first. */
    List<Path> list() throws IOException;

    /** Deletes one of them. */
    default void delete(Path archive) throws IOException {
        Files.deleteIfExists(archive);
    }
}
