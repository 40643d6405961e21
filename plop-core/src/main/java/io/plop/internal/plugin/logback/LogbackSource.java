package io.plop.internal.plugin.logback;

import io.plop.ConfigurationException;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.config.FileContent;
import io.plop.internal.spi.config.XmlElement;
import io.plop.internal.spi.logback.LogbackReader;
import io.plop.internal.spi.logback.RunningLogbackFile;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Spelling;
import java.nio.file.Files;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The way into this package. It finds and runs a Logback file where there is no Spring application, or none yet. */
public final class LogbackSource implements LogbackReader {
    private static final Set<String> DELETING =
            Set.of("append", "maxhistory", "maxage", "totalsizecap", "pruneonstart");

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

    /** The file that Logback would read. */
    @Override
    public Optional<ConfigFile> find(ClassLoader loader, Status status) {
        if ("false".equalsIgnoreCase(System.getProperty("plop.logback.enabled"))) {
            return Optional.empty();
        }
        String named = System.getProperty(PROPERTY, "").strip();
        if (!named.isEmpty()) {
            Optional<ConfigFile> file = named(named, loader);
            if (file.isPresent()) {
                return file;
            }
            status.report(PROPERTY + " is passed over, as it is under Logback: " + named + " does not exist");
        }
        return ConfigFile.firstOf(USUAL_NAMES, loader);
    }

    private static Optional<ConfigFile> named(String location, ClassLoader loader) {
        Optional<ConfigFile> resource = ConfigFile.ofResource(location.replaceFirst("^classpath:", ""), loader);
        if (resource.isPresent() || location.startsWith("classpath:")) {
            return resource;
        }
        try {
            return Optional.of(ConfigFile.at(location, loader))
                    .filter(file -> Files.exists(Objects.requireNonNull(file.path())));
        } catch (IllegalArgumentException notLocal) {
            throw new ConfigurationException(List.of(PROPERTY + ": " + notLocal.getMessage()));
        }
    }

    @Override
    public RunningLogbackFile open(ConfigFile file, ClassLoader loader, Clock clock, Status status) {
        return new LogbackConfiguration(file, loader, clock, status);
    }

    @Override
    public Settings provisional(Settings settings) {
        return settings.flatMap(setting -> Overrides.isAppenderKey(setting) ? harmless(setting) : Stream.of(setting));
    }

    private static Stream<Setting> harmless(Setting setting) {
        List<String> path = setting.path();
        String option = Spelling.relaxed(path.get(path.size() - 1));
        if (path.size() != 3 || !option.equals("type") || !setting.text().endsWith("file")) {
            return DELETING.contains(option) ? Stream.empty() : Stream.of(setting);
        }
        Setting lazy =
                setting.withPath(List.of("appenders", path.get(1), "lazy")).withValue(true);
        Setting keeps = setting.withPath(List.of("appenders", path.get(1), "prune-on-start"))
                .withValue(false);
        return setting.text().equals("rolling-file") ? Stream.of(setting, lazy, keeps) : Stream.of(setting, lazy);
    }

    @Override
    public Running run(ConfigFile file, Target target) {
        return WithoutSpring.run(
                file,
                target,
                target.isProvisional()
                        ? (own, fromFile) -> target.install(provisional(own), provisional(fromFile))
                        : target::install);
    }

    @Override
    public void release() {
        LogbackPart.stop();
        SpanIdWrappers.install(List.of(), LogbackSource.class.getClassLoader());
    }
}
