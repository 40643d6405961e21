package io.plop.spring.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Layout;
import io.plop.Level;
import io.plop.Logger;
import io.plop.internal.config.Setting;
import io.plop.internal.config.Settings;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.logging.LogFile;
import org.springframework.boot.logging.LoggingSystemProperties;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Translates what Boot's logging does, unasked and by {@code logging.*}, into default levels and built-in appenders. */
public final class BootDefaults {
    static final List<String> FORMATS = List.of("ecs", "logstash", "gelf");

    private static final String POLICY = "logback.rollingpolicy.";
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
            Level.WARN);

    private final Settings settings = new Settings();
    private final LoggingKeys keys;
    private final ClassLoader loader;

    private BootDefaults(ConfigurableEnvironment environment, ClassLoader loader) {
        this.keys = new LoggingKeys(environment);
        this.loader = loader;
    }

    public static Settings read(ConfigurableEnvironment environment, ClassLoader loader) {
        BootDefaults defaults = new BootDefaults(environment, loader);
        LEVELS.forEach((logger, level) -> defaults.settings.set("loggers[" + logger + "]", level));
        defaults.console();
        LogFile file = LogFile.get(environment);
        if (file != null) {
            defaults.file(file.toString());
        }
        return defaults.settings;
    }

    @SuppressWarnings("SystemConsoleNull") // Boot asks the same way, and the charset must be the same.
    private void console() {
        java.io.Console terminal = System.console();
        output("console", "console", terminal == null ? Charset.defaultCharset() : terminal.charset());
        if (!keys.as("console.enabled", Boolean.class).orElse(true)) {
            set("console", "threshold", Level.OFF);
        }
    }

    private void file(String path) {
        // Boot 4 has no default charset left in this class, and always writes its file in UTF-8.
        boolean isBoot3 = ReflectionUtils.findMethod(LoggingSystemProperties.class, "getDefaultCharset") != null;
        output("file", "rolling-file", isBoot3 ? Charset.defaultCharset() : UTF_8);
        settings.add(new Setting(List.of("appenders", "file", "file"), path, "logging.file.name", null, 0, false));
        policy("archive", path + ".%d{yyyy-MM-dd}.%i.gz", "file-name-pattern", "pattern.rolling-file-name");
        policy("max-file-size", "10MB", "max-file-size", "file.max-size");
        policy("max-history", "7", "max-history", "file.max-history");
        policy("total-size-cap", "0", "total-size-cap", "file.total-size-cap");
        policy("prune-on-start", "false", "clean-history-on-start", "file.clean-history-on-start");
    }

    /** To Logback a limit of zero or less is none. */
    private void policy(String option, String fallback, String key, String olderKey) {
        String variable =
                "LOGBACK_ROLLINGPOLICY_" + key.toUpperCase(Locale.ROOT).replace('-', '_');
        Setting setting = keys.find(POLICY + key, olderKey, variable)
                .orElse(new Setting(List.of(), fallback, "logging." + POLICY + key, null, 0, false));
        if (!setting.text().strip().matches("0\\s*[a-zA-Z]*|-\\d+")) {
            put("file", option, setting);
        }
    }

    /** Of two settings for one option, the later wins. */
    private void output(String name, String type, Charset charset) {
        String variable = name.toUpperCase(Locale.ROOT) + "_LOG_";
        set(name, "type", type);
        set(name, "charset", charset);
        copy(name, "charset", "charset." + name, variable + "CHARSET");
        copy(name, "threshold", "threshold." + name, variable + "THRESHOLD");

        Optional<Setting> format = structuredFormat(keys, name).filter(each -> isSupportedFormat(each.text(), loader));
        if (format.isPresent()) {
            put(name, "layout.type", format.get());
            structured(name, format.get().text().strip().toLowerCase(Locale.ROOT));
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

    static Optional<Setting> structuredFormat(LoggingKeys keys, String output) {
        return keys.find("structured.format." + output, output.toUpperCase(Locale.ROOT) + "_LOG_STRUCTURED_FORMAT")
                .filter(format -> !format.text().isBlank());
    }

    /** A misspelt name passes, to be reported as a mistake. A formatter for Logback's events cannot work. */
    static boolean isSupportedFormat(String format, ClassLoader loader) {
        try {
            return !format.contains(".") || Layout.class.isAssignableFrom(ClassUtils.forName(format.strip(), loader));
        } catch (ClassNotFoundException | LinkageError unusable) {
            return false;
        }
    }

    private void structured(String name, String format) {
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
