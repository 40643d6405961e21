package io.plop.internal.spi.engine;

import io.plop.Appender;
import io.plop.Level;
import java.nio.file.Path;
import java.util.Optional;

/** What a configuration says about one appender. */
public interface AppenderInfo {
    String name();

    String type();

    Appender appender();

    /** Whether its events wait in a queue, in memory or in a journal. */
    boolean isQueued();

    /** Whether an event of that level, if no filter denies it, shows on standard output or error. */
    boolean printsToConsole(Level level);

    /** The one file that it writes to, if there is one. */
    Optional<Path> file();
}
