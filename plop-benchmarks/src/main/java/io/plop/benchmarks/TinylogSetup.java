package io.plop.benchmarks;

import java.io.Flushable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import org.tinylog.configuration.Configuration;
import org.tinylog.core.TinylogLoggingProvider;
import org.tinylog.provider.ProviderRegistry;
import org.tinylog.writers.Writer;

/** tinylog 2. It has no logger names and would walk the stack for the class, so the name is a literal here. */
final class TinylogSetup {
    private TinylogSetup() {}

    static Flushable start(Mode mode, Path file) {
        Configuration.replace(Map.of(
                "level",
                "info",
                "writingthread",
                String.valueOf(mode == Mode.QUEUED),
                "writer",
                "file",
                "writer.file",
                file.toString(),
                "writer.charset",
                "UTF-8",
                "writer.buffered",
                String.valueOf(mode != Mode.DIRECT),
                "writer.format",
                "{date:yyyy-MM-dd HH:mm:ss.SSS} {level|min-size=5} [{thread}] " + Load.LOGGER + " - {message}"));
        Collection<Writer> writers = ((TinylogLoggingProvider) ProviderRegistry.getLoggingProvider()).getWriters();
        return () -> {
            try {
                // The writing thread flushes by itself, and alone may touch the writer.
                if (mode == Mode.BUFFERED) {
                    writers.iterator().next().flush();
                }
            } catch (Exception failure) {
                throw new IOException(failure);
            }
        };
    }
}
