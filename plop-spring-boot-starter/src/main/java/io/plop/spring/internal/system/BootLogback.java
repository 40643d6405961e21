package io.plop.spring.internal.system;

import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.config.Settings;
import io.plop.internal.engine.Engine;
import io.plop.internal.plugin.logback.LogbackConfiguration;
import io.plop.internal.plugin.logback.LogbackFile;
import io.plop.spring.internal.logback.RealLogback;
import io.plop.spring.internal.settings.BootVariables;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.SystemPropertyUtils;

/** Finds an application's Logback file as Boot does, decides whether it counts, and keeps it running. */
final class BootLogback {
    private static final List<String> NAMES = Stream.concat(
                    LogbackFile.USUAL_NAMES.stream(),
                    LogbackFile.USUAL_NAMES.stream().map(name -> name.replace(".xml", "-spring.xml")))
            .toList();

    private final Engine engine = Bootstrap.engine();
    private final ClassLoader loader;
    private final Set<String> advice = new LinkedHashSet<>();
    private @Nullable LogbackConfiguration running;

    BootLogback(ClassLoader loader) {
        this.loader = loader;
    }

    /**
     * The file to run; empty if there is none, or if the application has moved on from it.
     *
     * @param validAlone whether the application's keys are a whole configuration
     */
    Optional<LogbackFile> find(ConfigurableEnvironment environment, Settings own, BooleanSupplier validAlone) {
        advice.clear();
        Optional<Boolean> enabled = own.find("logback.enabled", Boolean.class);
        Optional<LogbackFile> file = enabled.orElse(true) ? locate(environment) : Optional.empty();
        if (file.isPresent() && enabled.isEmpty()) {
            boolean hasFile = Bootstrap.hasFile(own.find("config", String.class).orElse(null), loader);
            if (hasFile || (own.choosesAppenders() && validAlone.getAsBoolean())) {
                advice.add(
                        file.get().name() + " is not read, as this application has "
                                + (hasFile ? "a configuration file of Plop's" : "its own appenders under plop.*")
                                + ". Delete it, or set plop.logback.enabled: true to read it below plop.*, or false to leave it unread");
                file = Optional.empty();
            }
        }
        if (file.isEmpty()
                && own.find("logback.export", String.class)
                        .filter(path -> !path.isBlank())
                        .isPresent()) {
            advice.add("plop.logback.export has nothing to write, as no Logback file is read");
        }
        return file;
    }

    private Optional<LogbackFile> locate(ConfigurableEnvironment environment) {
        if (!System.getProperty(LogbackFile.PROPERTY, "").isBlank()) {
            advice.add("The system property " + LogbackFile.PROPERTY
                    + " has no effect under Spring Boot, as with Logback: use logging.config");
        }
        String named = environment.getProperty("logging.config", "").strip();
        // Some containers set the variable LOGGING_CONFIG to an option for the JVM.
        if (named.isEmpty() || named.startsWith("-D")) {
            return LogbackFile.firstOf(NAMES, loader);
        }
        try {
            return Optional.of(LogbackFile.at(SystemPropertyUtils.resolvePlaceholders(named), loader));
        } catch (IllegalArgumentException wrong) {
            advice.add("logging.config has no effect: " + wrong.getMessage());
            return Optional.empty();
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
            LogbackFile file,
            ConfigurableEnvironment environment,
            Settings own,
            LogbackConfiguration.Installer installer,
            boolean reloading,
            boolean provisional) {
        BootVariables boot = new BootVariables(environment, loader);
        LogbackConfiguration configuration =
                running != null && running.file().name().equals(file.name()) ? running : null;
        if (configuration != null && reloading) {
            configuration.reload(own, boot, installer);
            RealLogback.share(configuration);
            return;
        }
        if (configuration == null) {
            configuration = new LogbackConfiguration(file, loader, engine.clock(), engine.status());
        }
        List<String> notes = configuration.apply(
                own,
                boot,
                provisional
                        ? (keys, defaults) -> installer.install(
                                keys, defaults == null ? null : LogbackConfiguration.provisional(defaults))
                        : installer);
        stopScanning();
        if (!provisional) {
            running = configuration;
            RealLogback.share(configuration);
            // On standard error, as the file may send Plop's own logger nowhere.
            notes.forEach(engine.status()::report);
            own.read()
                    .child("logback.export")
                    .as(String.class)
                    .filter(path -> !path.isBlank())
                    .map(configuration::export)
                    .ifPresent(engine.status()::report);
        }
    }

    void scan(Runnable reload) {
        if (running != null) {
            running.scan(reload);
        }
    }

    void stopScanning() {
        if (running != null) {
            running.stopScanning();
        }
    }
}
