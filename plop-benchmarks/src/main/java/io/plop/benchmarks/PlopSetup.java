package io.plop.benchmarks;

import io.plop.Level;
import io.plop.Plop;
import io.plop.spring.internal.logs.LogMemory;
import java.io.Flushable;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;

/** Plop with its defaults, masking and line-break guarding included. */
final class PlopSetup {
    private PlopSetup() {}

    static Flushable start(Mode mode, Path file) {
        Plop.configure(config -> config.root(root -> root.level(Level.INFO))
                .appender(
                        "file",
                        "file",
                        app -> app.set("file", file)
                                .set("delivery", mode.name())
                                .pattern(Library.PATTERN)));
        return Plop::flush;
    }

    /** As the {@code logs} endpoint does. The memory stays attached until the JVM ends. */
    static Flushable startWithEndpoint(Path file) {
        Flushable buffers = start(Mode.DIRECT, file);
        LogMemory unused = new LogMemory(LogSearch.MEMORY, List.of("com.example"), Clock.systemUTC());
        return buffers;
    }
}
