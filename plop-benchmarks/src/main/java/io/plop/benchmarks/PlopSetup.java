package io.plop.benchmarks;

import io.plop.Level;
import io.plop.Plop;
import io.plop.spring.internal.logs.LogMemory;
import java.io.Flushable;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;

/** Plop with its defaults, masking and line-break guarding included. */
final class PlopSetup {
    private PlopSetup() {}

    static Flushable start(Mode mode, Format format, Path file) {
        Plop.configure(config -> config.root(root -> root.level(Level.INFO)).appender("file", "file", app -> {
            app.set("file", file).set("delivery", mode.name());
            if (format == Format.ECS) {
                app.layout("ecs", Map.of());
            } else {
                app.pattern(format.pattern);
            }
        }));
        if (format == Format.WITH_ENDPOINT) {
            // It stays attached until the JVM ends.
            LogMemory unused = new LogMemory(LogSearch.MEMORY, List.of("com.example"), Clock.systemUTC());
        }
        return Plop::flush;
    }
}
