package io.plop.spring.internal.system;

import io.plop.ConfigurationException;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.ConfigWatcher;
import io.plop.internal.spi.logback.LogbackReader;
import io.plop.internal.spi.logback.RunningLogbackFile;
import io.plop.internal.spi.settings.Settings;
import io.plop.spring.internal.logback.LogbackSupport;
import io.plop.spring.internal.settings.BootVariables;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.SystemPropertyUtils;

/** Finds an application's Logback file as Boot does, and keeps it running. */
final class BootLogback {
    private static final List<String> NAMES = Stream.concat(
                    LogbackReader.USUAL_NAMES.stream(),
                    LogbackReader.USUAL_NAMES.stream().map(name -> name.replace(".xml", "-spring.xml")))
            .toList();

    private final ClassLoader loader;
    private final Set<String> advice = new LinkedHashSet<>();
    private final LogbackReader reader = LogbackReader.load();
    private @Nullable RunningLogbackFile running;
    private @Nullable ConfigWatcher watcher;
    private @Nullable ConfigFile runningFile;
    private boolean hasNoFile;

    BootLogback(ClassLoader loader) {
        this.loader = loader;
    }

    /** The file to run; empty if there is none, or if the application has switched it off. */
    Optional<ConfigFile> find(ConfigurableEnvironment environment, Settings own) {
        advice.clear();
        boolean namesOwnFile = !own.find("config", String.class).orElse("").isBlank();
        Optional<ConfigFile> file = own.find("logback.enabled", Boolean.class).orElse(!namesOwnFile)
                ? locate(environment)
                : Optional.empty();
        if (file.isEmpty() && !exportPath(own).isBlank()) {
            advice.add("plop.logback.export has nothing to write, as no Logback file is read");
        }
        return file;
    }

    private static String exportPath(Settings own) {
        return own.find("logback.export", String.class).orElse("");
    }

    private Optional<ConfigFile> locate(ConfigurableEnvironment environment) {
        if (!System.getProperty(LogbackReader.PROPERTY, "").isBlank()) {
            advice.add("The system property " + LogbackReader.PROPERTY
                    + " has no effect under Spring Boot, as with Logback: use logging.config");
        }
        String named = environment.getProperty("logging.config", "").strip();
        // Some containers set the variable LOGGING_CONFIG to an option for the JVM.
        if (named.isEmpty() || named.startsWith("-D")) {
            if (runningFile != null) {
                runningFile.requirePresent();
            }
            return ConfigFile.firstOf(NAMES, loader);
        }
        try {
            return Optional.of(ConfigFile.at(SystemPropertyUtils.resolvePlaceholders(named), loader));
        } catch (IllegalArgumentException wrong) {
            throw new ConfigurationException(List.of("logging.config: " + wrong.getMessage()));
        }
    }

    /** What {@link #find} has to say. */
    Set<String> advice() {
        return advice;
    }

    /**
     * Installs the file below the application's keys.
     *
     * @param reloading whether a new problem in the running file is to change nothing
     * @param provisional whether this is Spring Cloud's bootstrap application, which knows only some properties
     */
    void run(
            ConfigFile file,
            ConfigurableEnvironment environment,
            Settings own,
            RunningLogbackFile.Installer installer,
            boolean reloading,
            boolean provisional) {
        BootVariables boot = new BootVariables(environment, loader);
        RunningLogbackFile configuration = running != null && running.name().equals(file.name()) ? running : null;
        if (configuration != null && reloading) {
            configuration.reload(own, boot, installer);
            LogbackSupport.share(configuration);
            return;
        }
        if (configuration == null) {
            configuration = reader.open(file, loader, Backend.clock(), Backend.status());
        }
        List<String> warnings = configuration.apply(
                own,
                boot,
                provisional ? (keys, fromFile) -> installer.install(keys, reader.provisional(fromFile)) : installer);
        stopScanning();
        if (!provisional) {
            running = configuration;
            runningFile = file;
            LogbackSupport.share(configuration);
            // On standard error, as the file may send Plop's own logger nowhere.
            warnings.forEach(Backend.status()::report);
            if (!exportPath(own).isBlank()) {
                Backend.status().report(configuration.export(exportPath(own)));
            }
        }
    }

    synchronized void scan(Runnable reload) {
        stopScanning();
        if (running != null) {
            watcher = ConfigWatcher.start(running, reload, Backend.clock(), Backend.status());
        }
    }

    synchronized void stopScanning() {
        if (watcher != null) {
            watcher.stop();
            watcher = null;
        }
    }

    /** For when a configuration without the file has been installed. */
    void stop() {
        stopScanning();
        running = null;
        runningFile = null;
        hasNoFile = true;
        reader.release();
    }

    /** Logback has one context for all applications, which gets this one's part again, or none. */
    void resume() {
        if (running != null) {
            running.resume();
            LogbackSupport.share(running);
        } else if (hasNoFile) {
            reader.release();
        }
    }
}
