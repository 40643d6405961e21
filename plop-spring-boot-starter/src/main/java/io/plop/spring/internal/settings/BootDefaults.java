package io.plop.spring.internal.settings;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Layout;
import io.plop.Level;
import io.plop.Logger;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import io.plop.spring.internal.structured.BootFormatters;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.logging.LogFile;
import org.springframework.boot.logging.LoggingSystemProperties;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Translates what Boot's logging does, unasked and by {@code logging.*}, into default levels and built-in appenders. */
public final class BootDefaults {
    static final List<String> FORMATS = List.of("ecs", "logstash", "gelf");

    private static final Map<String, Level> LEVELS = Map.of(
            Logger.ROOT_LOGGER_NAME,
            Level.INFO,
            "org.apache.catalina.startup.DigesterFactory",
            Level.ERROR,
            "org.apache.catalina.util.LifecycleBase",
            Level.ERROR,
            "org.eclipse.jetty.util.component.AbstractLifeCycle",
            Level.ERROR,
            "org.apache.coyote.http11.Http11NioProtocol",
            Level.WARN,
            "org.apache.sshd.common.util.SecurityUtils",
            Level.WARN,
            "org.apache.tomcat.util.net.NioSelectorPool",
            Level.WARN,
            "org.hibernate.validator.internal.util.Version",
            Level.WARN,
            "org.springframework.boot.actuate.endpoint.jmx",
            Level.WARN,
            // At DEBUG it logs each YAML document that plop.config names, with its passwords.
            "org.springframework.boot.env.OriginTrackedYamlLoader",
            Level.INFO);

    private final Settings settings = forDeclaredFiles();
    private final LoggingKeys keys;
    private final ClassLoader loader;
    private final BootFormatters formatters;

    private BootDefaults(ConfigurableEnvironment environment, ClassLoader loader) {
        this.keys = new LoggingKeys(environment);
        this.loader = loader;
        this.formatters = new BootFormatters(environment, loader);
    }

    public static Settings read(ConfigurableEnvironment environment, ClassLoader loader) {
        BootDefaults defaults = new BootDefaults(environment, loader);
        LEVELS.forEach((logger, level) -> defaults.settings.set("loggers[" + logger + "]", level));
        defaults.console();
        defaults.keys
                .find("pattern.dateformat")
                .ifPresent(format -> defaults.settings.add(format.withPath(List.of("date-format"))));
        LogFile file = LogFile.get(environment);
        if (file != null) {
            defaults.file(file.toString());
        }
        return defaults.settings;
    }

    /** What a file appender gets that is declared without a layout. */
    public static Settings forDeclaredFiles() {
        return new Settings().set("declared-file.layout.type", "spring-boot");
    }

    /** ASCII is what Java 17 falls back on without a locale. UTF-8 writes the same bytes for it, and keeps other letters. */
    static Charset orUtf8(Charset platform) {
        return platform.equals(US_ASCII) ? UTF_8 : platform;
    }

    @SuppressWarnings("SystemConsoleNull") // Boot asks the same way, and the charset must be the same.
    private void console() {
        java.io.Console terminal = System.console();
        output("console", "console", terminal == null ? Charset.defaultCharset() : terminal.charset());
        if (!keys.as("console.enabled", Boolean.class).orElse(true)) {
            set("console", "threshold", Level.OFF);
        }
    }

    /** Boot 4 has no default charset left in this class, and always writes its file in UTF-8. */
    static boolean isBoot3() {
        return ReflectionUtils.findMethod(LoggingSystemProperties.class, "getDefaultCharset") != null;
    }

    /** The keys below {@code layout} for one of Boot's structured formats; empty for one that Plop cannot write. */
    static List<Setting> structuredLayout(String format, ConfigurableEnvironment environment, ClassLoader loader) {
        String name = format.strip().toLowerCase(Locale.ROOT);
        BootDefaults defaults = new BootDefaults(environment, loader);
        if (!FORMATS.contains(name) && (!name.contains(".") || !defaults.isUsable(format))) {
            return List.of();
        }
        defaults.structured("any", new Setting(List.of(), format, "<format>", null, 0, false));
        return defaults.settings.all().stream()
                .flatMap(setting -> {
                    List<String> path = setting.path().subList(3, setting.path().size());
                    return setting.value() instanceof List<?> items
                            ? items.stream()
                                    .map(String::valueOf)
                                    .reduce((one, other) -> one + "," + other)
                                    .map(text -> setting.withPath(path).withValue(text))
                                    .stream()
                            : Stream.of(setting.withPath(path));
                })
                .toList();
    }

    private void file(String path) {
        output("file", "rolling-file", isBoot3() ? Charset.defaultCharset() : UTF_8);
        settings.add(new Setting(List.of("appenders", "file", "file"), path, "logging.file.name", null, 0, false));
        policy("archive", path + ".%d{yyyy-MM-dd}.%i.gz", "file-name-pattern");
        policy("max-file-size", "10MB", "max-file-size");
        set("file", "size-check", "before-write");
        policy("max-history", "7", "max-history");
        set("file", "pruning", "logback");
        policy("total-size-cap", "0", "total-size-cap");
        policy("prune-on-start", "false", "clean-history-on-start");
    }

    /** To Logback a limit of zero or less is none. */
    private void policy(String option, String fallback, String key) {
        Setting setting = keys.policy(key)
                .filter(given -> !given.isBlank())
                .orElse(new Setting(List.of(), fallback, "logging.logback.rollingpolicy." + key, null, 0, false));
        if (!setting.text().strip().matches("0\\s*[a-zA-Z]*|-\\d+")) {
            put("file", option, setting);
        }
    }

    /** Of two settings for one option, the later wins. */
    private void output(String name, String type, Charset charset) {
        String variable = name.toUpperCase(Locale.ROOT) + "_LOG_";
        set(name, "type", type);
        set(name, "charset", orUtf8(charset));
        copy(name, "charset", "charset." + name, variable + "CHARSET");
        copy(name, "threshold", "threshold." + name, variable + "THRESHOLD");

        Optional<Setting> format = keys.find("structured.format." + name, variable + "STRUCTURED_FORMAT")
                .filter(given -> !given.text().isBlank());
        if (format.isPresent()) {
            structured(name, format.get());
            return;
        }
        set(name, "layout.type", "spring-boot");
        keys.find("pattern." + name, variable + "PATTERN").ifPresent(pattern -> {
            // An empty pattern is a common way to turn an output off.
            if (pattern.text().isEmpty()) {
                set(name, "threshold", Level.OFF);
            } else {
                put(name, "layout.pattern", pattern);
            }
        });
    }

    private boolean isUsable(String format) {
        try {
            if (isFormatter(format)) {
                Layout unused = formatters.layout(format);
            }
            return true;
        } catch (IllegalArgumentException unusable) {
            return false;
        }
    }

    /** Whether it names a class that is no layout, and so has to be one of Boot's formatters. */
    private boolean isFormatter(String format) {
        try {
            return format.contains(".") && !Layout.class.isAssignableFrom(ClassUtils.forName(format.strip(), loader));
        } catch (ClassNotFoundException | LinkageError unusable) {
            return true;
        }
    }

    private void structured(String name, Setting given) {
        if (isFormatter(given.text())) {
            set(name, "layout.type", "spring-boot");
            put(name, "layout.format", given);
            return;
        }
        put(name, "layout.type", given);
        String format = given.text().strip().toLowerCase(Locale.ROOT);
        if (!FORMATS.contains(format)) {
            return;
        }
        List<String> own = switch (format) {
            case "ecs" -> List.of("service.name", "service.version", "service.environment", "service.node-name");
            case "gelf" -> List.of("host", "service.version");
            default -> List.of();
        };
        own.forEach(option -> copy(name, "layout." + option, "structured." + format + "." + option));
        for (String option : List.of("context.include", "context.prefix")) {
            copy(name, "layout." + option, "structured.json." + option);
        }
        for (String option : List.of("include", "exclude")) {
            set(name, "layout." + option, keys.list("structured.json." + option));
        }
        for (String option : List.of("rename", "add")) {
            keys.map("structured.json." + option)
                    .forEach((path, text) -> set(name, "layout." + option + "[" + path + "]", text));
        }
    }

    private void set(String appender, String option, Object value) {
        settings.set("appenders." + appender + "." + option, value);
    }

    private void copy(String appender, String option, String... names) {
        keys.find(names)
                .filter(setting -> !setting.text().isEmpty())
                .ifPresent(setting -> put(appender, option, setting));
    }

    /** Keeps Boot's key, so that a mistake names what the user wrote. */
    private void put(String appender, String option, Setting setting) {
        settings.add(new Setting(
                Setting.split("appenders." + appender + "." + option), setting.value(), setting.key(), null, 0, false));
    }
}
