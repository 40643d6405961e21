package io.plop.spring.internal.settings;

import io.plop.internal.spi.backend.PlopFile;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * Reads the {@code plop.*} keys straight from the property sources. Spring's binder would silently drop a dotted
 * logger name and strip {@code $} and {@code #} from it.
 */
public final class EnvironmentSettings {

    /** The keys that the starter reads from the environment itself. */
    public static final Map<String, Class<?>> OWN_KEYS = Map.of(
            "enabled",
            Boolean.class,
            "config",
            String.class,
            "logback.enabled",
            Boolean.class,
            "logback.export",
            String.class,
            "log4j2.ignore",
            Boolean.class,
            "propagate-context",
            Boolean.class,
            "metrics.logback-events",
            Boolean.class,
            "logs.enabled",
            Boolean.class,
            "logs.max-size",
            String.class,
            "health.down-on-failure",
            Boolean.class);

    private static final String PREFIX = "plop";

    private final ConfigurableEnvironment environment;
    private final Settings settings = new Settings();
    private int rank;

    private EnvironmentSettings(ConfigurableEnvironment environment) {
        this.environment = environment;
    }

    public static boolean isEnabled(Environment environment) {
        return flag(environment, "plop.enabled").orElse(true);
    }

    /** A switch, in any of Boot's spellings of its key and of a boolean. Empty if it is not set. */
    public static Optional<Boolean> flag(Environment environment, String key) {
        return Optional.ofNullable(
                Binder.get(environment).bind(key, Boolean.class).orElse(null));
    }

    /** The environment's keys, and below them those of the configuration file, if there is one. */
    public static Settings withFile(ConfigurableEnvironment environment, ClassLoader loader) {
        Settings settings = read(environment);
        LogsKeys.check(settings);
        Setting location = settings.find("config");
        PlopFile.read(location == null ? null : location.text(), loader, new Placeholders(environment::getProperty))
                .ifPresent(file -> settings.addBelow(refuseOwnKeys(file)));
        return settings;
    }

    private static Settings refuseOwnKeys(Settings file) {
        OWN_KEYS.keySet().stream()
                .sorted()
                .map(key -> file.find(key))
                .filter(Objects::nonNull)
                .forEach(setting -> file.mistake(setting.describe()
                        + ": has no effect in this file; set it in application.yml or another of Spring's sources"));
        return file;
    }

    public static Settings read(ConfigurableEnvironment environment) {
        EnvironmentSettings reader = new EnvironmentSettings(environment);
        EnvironmentKey.sources(environment.getPropertySources()).forEach(reader::readSource);
        return reader.settings;
    }

    private void readSource(EnumerablePropertySource<?> source) {
        for (String key : source.getPropertyNames()) {
            if (!key.regionMatches(true, 0, PREFIX, 0, PREFIX.length())) {
                continue;
            }
            boolean isVariable = source instanceof SystemEnvironmentPropertySource && !key.contains(".");
            List<String> path =
                    Setting.split(isVariable ? key.toLowerCase(Locale.ROOT).replace('_', '.') : key);
            Object value = source.getProperty(key);
            if (path.size() > 1 && path.get(0).equalsIgnoreCase(PREFIX) && value != null) {
                String written = source instanceof PrefixedVariables prefixed ? prefixed.fullName(key) : key;
                Setting setting = new Setting(
                        path.subList(1, path.size()),
                        value,
                        written,
                        new EnvironmentKey(source, key).origin(),
                        rank,
                        isVariable);
                if (value.toString().isEmpty()) {
                    addBlank(setting, OriginLookup.getOrigin(source, key));
                } else {
                    add(setting);
                }
            }
        }
        rank++;
    }

    /** A blank {@code appenders} is unset, except in a properties file or an argument, which have no {@code []}. */
    private void addBlank(Setting blank, @Nullable Origin origin) {
        if (YamlOrigins.isEmptyList(origin)) {
            settings.add(blank.withValue(List.of()));
        } else if (!lastPart(blank).equals("appenders") || !(blank.fromEnvironment() || YamlOrigins.isYaml(origin))) {
            settings.add(blank.withValue(""));
        }
    }

    private static String lastPart(Setting setting) {
        return setting.path().get(setting.path().size() - 1).toLowerCase(Locale.ROOT);
    }

    private void add(Setting setting) {
        try {
            if (setting.value() instanceof CharSequence) {
                String filled = environment.resolveRequiredPlaceholders(setting.textWithPlainDefaults());
                settings.addFilled(setting, filled);
                if (DashedPaths.OPTIONS.contains(lastPart(setting))) {
                    DashedPaths.find(setting.text(), filled)
                            .ifPresent(why -> settings.mistake(setting.describe() + ": " + why));
                }
            } else {
                settings.add(setting);
            }
        } catch (IllegalArgumentException unresolved) {
            settings.add(setting)
                    .mistake(setting.describe() + ": "
                            + String.valueOf(unresolved.getMessage()).split(" in value ", 2)[0]);
        }
    }
}
