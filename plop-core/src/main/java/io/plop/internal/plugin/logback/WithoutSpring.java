package io.plop.internal.plugin.logback;

import io.plop.ConfigurationException;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.ConfigRunner;
import io.plop.internal.spi.logback.RunningLogbackFile.Installer;
import io.plop.internal.spi.settings.Settings;
import java.util.List;

/** Runs a Logback file below the system properties, where there is no Spring application or none yet. */
final class WithoutSpring {
    private static final List<String> OVERRIDES =
            List.of("plop.appenders.", "plop.loggers.", "plop.root.", "plop.delivery");

    private final ConfigRunner.Target target;
    private final LogbackConfiguration configuration;
    private final Installer installer;
    private Settings own = systemProperties();

    private WithoutSpring(ConfigFile file, ConfigRunner.Target target, Installer installer) {
        this.target = target;
        this.installer = installer;
        configuration = new LogbackConfiguration(file, target.host().loader(), target.clock(), target.status());
    }

    static ConfigRunner.Running run(ConfigFile file, ConfigRunner.Target target, Installer installer) {
        WithoutSpring running = new WithoutSpring(file, target, installer);
        running.start();
        return new ConfigRunner.Running(
                running.configuration, () -> running.configuration.reload(running.own, null, installer));
    }

    private static Settings systemProperties() {
        Settings settings = new Settings();
        System.getProperties().stringPropertyNames().stream()
                .filter(key -> OVERRIDES.stream().anyMatch(key::startsWith))
                .sorted()
                .forEach(key -> settings.set(key.substring("plop.".length()), System.getProperty(key, "")));
        return settings;
    }

    private void start() {
        List<String> warnings;
        try {
            warnings = apply();
        } catch (ConfigurationException refusal) {
            if (waitsForBoot()) {
                return;
            }
            throw refusal;
        }
        if (!waitsForBoot()) {
            warnings.forEach(target.status()::report);
        }
        String export = System.getProperty("plop.logback.export", "");
        if (!export.isBlank()) {
            target.status().report(configuration.export(export));
        }
    }

    /** Whether the file's problems are left to the reading of a Spring application, which knows what this one lacks. */
    private boolean waitsForBoot() {
        return target.isProvisional() && configuration.dependsOnBoot();
    }

    private List<String> apply() {
        try {
            return configuration.apply(own, null, installer);
        } catch (ConfigurationException refusal) {
            if (!target.isProvisional() || own.all().isEmpty()) {
                throw refusal;
            }
            // The keys that complete the system properties may be in application.yml.
            own = new Settings();
            List<String> warnings = configuration.apply(own, null, installer);
            target.status()
                    .report("the system properties under plop.* wait until a Spring application starts. "
                            + refusal.getMessage());
            return warnings;
        }
    }
}
