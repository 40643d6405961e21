package io.plop.internal.plugin.logback;

import io.plop.ConfigurationException;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.ConfigRunner;
import io.plop.internal.spi.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Runs a Logback file below the system properties, where there is no Spring application or none yet. */
final class WithoutSpring implements ConfigRunner.Running {
    private static final List<String> OVERRIDES =
            List.of("plop.appenders.", "plop.loggers.", "plop.root.", "plop.delivery");

    private final ConfigRunner.Target target;
    private final LogbackConfiguration configuration;
    private Settings own = systemProperties();

    WithoutSpring(ConfigFile file, ConfigRunner.Target target) {
        this.target = target;
        configuration = new LogbackConfiguration(file, target.host().loader(), target.clock(), target.status());
    }

    private static Settings systemProperties() {
        Settings settings = new Settings();
        System.getProperties().stringPropertyNames().stream()
                .filter(key -> OVERRIDES.stream().anyMatch(key::startsWith))
                .sorted()
                .forEach(key -> settings.set(key.substring("plop.".length()), System.getProperty(key, "")));
        return settings;
    }

    void start() {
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
            return configuration.apply(own, null, this::install);
        } catch (ConfigurationException refusal) {
            if (!target.isProvisional() || own.all().isEmpty()) {
                throw refusal;
            }
            // The keys that complete the system properties may be in application.yml.
            own = new Settings();
            List<String> warnings = configuration.apply(own, null, this::install);
            target.status()
                    .report("the system properties under plop.* wait until a Spring application starts. "
                            + refusal.getMessage());
            return warnings;
        }
    }

    private void install(Settings keys, Settings fromFile) {
        if (target.isProvisional()) {
            target.install(Provisional.of(keys), Provisional.of(fromFile));
        } else {
            target.install(keys, fromFile);
        }
    }

    @Override
    public void reload() {
        configuration.reload(own, null, this::install);
    }

    @Override
    public String name() {
        return configuration.name();
    }

    @Override
    public Optional<Duration> scanPeriod() {
        return configuration.scanPeriod();
    }

    @Override
    public boolean hasChanged() {
        return configuration.hasChanged();
    }
}
