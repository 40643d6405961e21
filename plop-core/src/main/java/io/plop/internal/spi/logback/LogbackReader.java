package io.plop.internal.spi.logback;

import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.ConfigRunner;
import io.plop.internal.spi.config.ConfigSource;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.status.Status;
import java.time.Clock;
import java.util.List;
import java.util.ServiceLoader;

/** The source of Logback's XML, for a framework that finds the file and installs the configuration by itself. */
public interface LogbackReader extends ConfigRunner {
    /** The system property that names the file where there is no Spring. */
    String PROPERTY = "logback.configurationFile";

    List<String> USUAL_NAMES = List.of("logback-test.xml", "logback.xml");

    /** Reads nothing yet. */
    RunningLogbackFile open(ConfigFile file, ClassLoader loader, Clock clock, Status status);

    /**
     * The same settings for a time in which the application may yet choose others: no file is made until it has an event,
     * and none is emptied or pruned.
     */
    Settings provisional(Settings settings);

    static LogbackReader load() {
        for (ConfigSource source : ServiceLoader.load(ConfigSource.class, LogbackReader.class.getClassLoader())) {
            if (source instanceof LogbackReader reader) {
                return reader;
            }
        }
        throw new IllegalStateException("plop-core has lost its META-INF/services; merge them when you shade its jar");
    }
}
