package io.plop.internal.appender.file.rolling;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * The files that are written no more and are not archives yet. Every step leaves a state that the next run can finish,
 * so an exit at any moment strands nothing.
 */
interface PendingArchives {

    /** Compresses and stores them, oldest first. That may take long, so it runs {@code meanwhile} again and again. */
    void archive(Runnable meanwhile) throws IOException;

    /** All of them, newest first. */
    default List<Path> waiting() throws IOException {
        return stranded();
    }

    /** Those that wait under a name which is not an archive's, newest first. */
    List<Path> stranded() throws IOException;
}
