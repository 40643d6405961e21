package io.plop.internal.bootstrap;

import io.plop.ConfigurationException;
import io.plop.internal.config.Host;
import io.plop.internal.config.Settings;
import io.plop.internal.engine.Engine;
import io.plop.internal.plugin.logback.LogbackConfiguration;
import io.plop.internal.plugin.logback.LogbackFile;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs a Logback file where there is no Spring application, or none yet. */
final class PlainLogback {
    private static final List<String> OVERRIDES =
            List.of("plop.appenders.", "plop.loggers.", "plop.root.", "plop.delivery");

    private final Engine engine;
    private volatile @Nullable LogbackConfiguration running;

    PlainLogback(Engine engine) {
        this.engine = engine;
    }

    /** The file that Logback would read. */
    Optional<LogbackFile> find(ClassLoader loader) {
        if ("false".equalsIgnoreCase(System.getProperty("plop.logback.enabled"))) {
            return Optional.empty();
        }
        String named = System.getProperty(LogbackFile.PROPERTY, "").strip();
        if (!named.isEmpty()) {
            try {
                LogbackFile file = LogbackFile.ofResource(named, loader).orElseGet(() -> LogbackFile.at(named, loader));
                if (file.path() == null || Files.exists(file.path())) {
                    return Optional.of(file);
                }
                engine.status().report(LogbackFile.PROPERTY + " is passed over: " + named + " does not exist");
            } catch (IllegalArgumentException wrong) {
                engine.status().report(LogbackFile.PROPERTY + " is passed over: " + wrong.getMessage());
            }
        }
        return LogbackFile.firstOf(LogbackFile.USUAL_NAMES, loader);
    }

    /** @param provisional whether Spring Boot is there, which may be about to read the file again and know more */
    void run(LogbackFile file, Host host, boolean provisional) {
        LogbackConfiguration next = new LogbackConfiguration(file, host.loader(), engine.clock(), engine.status());
        LogbackConfiguration.Installer installer = (keys, defaults) -> engine.install(engine.assemble(
                provisional ? LogbackConfiguration.provisional(keys) : keys,
                defaults != null && provisional ? LogbackConfiguration.provisional(defaults) : defaults,
                host));
        Settings own = apply(next, installer, provisional);
        String export = System.getProperty("plop.logback.export", "");
        if (!export.isBlank()) {
            engine.status().report(next.export(export));
        }
        next.scan(() -> {
            synchronized (this) {
                if (next.equals(running)) {
                    next.reload(own, null, installer);
                }
            }
        });
    }

    /** Returns the keys that lie over the file. */
    private synchronized Settings apply(
            LogbackConfiguration next, LogbackConfiguration.Installer installer, boolean provisional) {
        Settings own = systemProperties();
        List<String> notes;
        try {
            notes = next.apply(own, null, installer);
        } catch (ConfigurationException refusal) {
            if (!provisional) {
                throw refusal;
            }
            // The keys that make them whole may be in application.yml.
            own = new Settings();
            notes = next.apply(own, null, installer);
            engine.status()
                    .report("the system properties under plop.* wait until a Spring application starts. "
                            + refusal.getMessage());
        }
        if (!provisional || !next.dependOnBoot(notes)) {
            notes.forEach(engine.status()::report);
        }
        stop();
        running = next;
        return own;
    }

    private static Settings systemProperties() {
        Settings settings = new Settings();
        System.getProperties().stringPropertyNames().stream()
                .filter(key -> OVERRIDES.stream().anyMatch(key::startsWith))
                .sorted()
                .forEach(key -> settings.set(key.substring("plop.".length()), System.getProperty(key, "")));
        return settings;
    }

    /** Installs another configuration with no reload in between. If that throws, the file is still watched. */
    void giveWayTo(Runnable installing) {
        if (running == null) {
            installing.run();
        } else {
            synchronized (this) {
                installing.run();
                stop();
            }
        }
    }

    /** Once this returns, no change of the file replaces the configuration any more. */
    void stop() {
        if (running != null) {
            synchronized (this) {
                Optional.ofNullable(running).ifPresent(LogbackConfiguration::stopScanning);
                running = null;
            }
        }
    }
}
