package io.plop.internal.plugin.logback;

import io.plop.ConfigurationException;
import io.plop.internal.config.Placeholders;
import io.plop.internal.config.Settings;
import io.plop.internal.config.XmlElement;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.ConfigRunner;
import io.plop.internal.spi.config.FileContent;
import io.plop.internal.support.status.Status;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Runs a Logback file where there is no Spring application, or none yet. */
public final class LogbackSource implements ConfigRunner {
    private static final List<String> OVERRIDES =
            List.of("plop.appenders.", "plop.loggers.", "plop.root.", "plop.delivery");

    /** Public for {@link java.util.ServiceLoader}. */
    public LogbackSource() {}

    /** log4php's XML has the same root element, so its children decide. */
    @Override
    public Match match(FileContent file) {
        if (!file.isXml()) {
            return Match.NO;
        }
        List<XmlElement> children = file.xml().children();
        if (children.stream()
                .anyMatch(child ->
                        child.attributes().getOrDefault("class", "").strip().startsWith("ch.qos.logback."))) {
            return Match.CERTAIN;
        }
        // Log4j 1 also has <appender-ref>, with <param> and <level>, and log4php's reader takes that form.
        boolean hasLog4jForm = hasGrandchild(children, "param", "level");
        return children.stream().anyMatch(LogbackSource::isLogbacks)
                        || hasGrandchild(children, "encoder")
                        || (hasGrandchild(children, "appender-ref") && !hasLog4jForm)
                ? Match.LIKELY
                : Match.NO;
    }

    private static boolean isLogbacks(XmlElement child) {
        return child.is(
                        "include",
                        "import",
                        "property",
                        "variable",
                        "define",
                        "springProfile",
                        "springProperty",
                        "if",
                        "turboFilter",
                        "conversionRule",
                        "contextListener")
                || (child.is("root", "logger") && child.attributes().containsKey("level"));
    }

    private static boolean hasGrandchild(List<XmlElement> children, String... names) {
        return children.stream().flatMap(child -> child.children().stream()).anyMatch(inner -> inner.is(names));
    }

    /** It is called only for a file that {@code plop.config} names. */
    @Override
    public Settings read(FileContent file, Placeholders placeholders) {
        throw new IllegalArgumentException(file.name()
                + ": is Logback's XML; name it in logging.config, or without Spring in logback.configurationFile");
    }

    @Override
    public Optional<ConfigFile> find(ClassLoader loader, Status status) {
        return locate(loader, status).map(file -> new ConfigFile(file.name(), file.path(), file.resource()));
    }

    /** The file that Logback would read. */
    private static Optional<LogbackFile> locate(ClassLoader loader, Status status) {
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
                status.report(LogbackFile.PROPERTY + " is passed over: " + named + " does not exist");
            } catch (IllegalArgumentException wrong) {
                status.report(LogbackFile.PROPERTY + " is passed over: " + wrong.getMessage());
            }
        }
        return LogbackFile.firstOf(LogbackFile.USUAL_NAMES, loader);
    }

    @Override
    public Running run(ConfigFile file, Target target) {
        boolean provisional = target.isProvisional();
        LogbackConfiguration next = new LogbackConfiguration(
                new LogbackFile(file.name(), file.path(), file.resource()),
                target.host().loader(),
                target.clock(),
                target.status());
        LogbackConfiguration.Installer installer = (keys, defaults) -> target.install(
                provisional ? LogbackConfiguration.provisional(keys) : keys,
                defaults != null && provisional ? LogbackConfiguration.provisional(defaults) : defaults);
        Settings own = apply(next, installer, provisional, target.status());
        String export = System.getProperty("plop.logback.export", "");
        if (!export.isBlank()) {
            target.status().report(next.export(export));
        }
        next.scan(() -> next.reload(own, null, installer));
        return new Running() {
            @Override
            public void stop() {
                next.stopScanning();
            }

            @Override
            public String name() {
                return file.name();
            }

            @Override
            public Optional<Duration> scanPeriod() {
                return Optional.empty();
            }

            @Override
            public boolean hasChanged() {
                return false;
            }

            @Override
            public void reload() {
                next.reload(own, null, installer);
            }
        };
    }

    @Override
    public void release() {
        LogbackConfiguration.stopHandedOver();
    }

    /** Returns the keys that lie over the file. */
    private static Settings apply(
            LogbackConfiguration next, LogbackConfiguration.Installer installer, boolean provisional, Status status) {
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
            status.report("the system properties under plop.* wait until a Spring application starts. "
                    + refusal.getMessage());
        }
        if (!provisional || !next.dependOnBoot(notes)) {
            notes.forEach(status::report);
        }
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
}
