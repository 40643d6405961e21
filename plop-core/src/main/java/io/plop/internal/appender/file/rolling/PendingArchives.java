package io.plop.internal.appender.file.rolling;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * The files that are written no more and are not archives yet. Every step leaves a state that the next run can finish,
 * so an exit at any moment strands nothing.
 */
interface PendingArchives {

    /** Compresses and stores them. */
    void archive() throws IOException;

    /** Those that wait under a name which is not an archive's, newest first. */
    List<Path> stranded() throws IOException;
}
