package io.plop.spring.internal.settings;

import io.plop.internal.spi.logback.BootExtensions;
import io.plop.internal.spi.settings.Setting;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.logging.LogFile;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.logging.LoggingSystemProperties;
import org.springframework.boot.logging.LoggingSystemProperty;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.ConfigurablePropertyResolver;
import org.springframework.core.env.Profiles;
import org.springframework.core.env.PropertyResolver;

/**
 * What Boot adds to a Logback file: profiles, properties, and variables such as {@code LOG_FILE}. Boot passes those
 * through system properties, where the first application's would stay for all later ones, so each gets its own here.
 */
public final class BootVariables implements BootExtensions {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}:]+)");

    private static final Set<String> NAMES = Stream.of(LoggingSystemProperty.values())
            .map(LoggingSystemProperty::getEnvironmentVariableName)
            .collect(Collectors.toSet());

    private final ConfigurableEnvironment environment;
    private final ClassLoader loader;
    private final Map<String, String> values = new HashMap<>();
    private final Properties logFile = new Properties();

    public BootVariables(ConfigurableEnvironment environment, ClassLoader loader) {
        this.environment = environment;
        this.loader = loader;
        new Exporter(environment, values::putIfAbsent, () -> {}).apply();
        LoggingKeys keys = new LoggingKeys(environment);
        for (String output : List.of("console", "file")) {
            String variable = output.toUpperCase(Locale.ROOT) + "_LOG_CHARSET";
            Optional<String> named = keys.text("charset." + output);
            String usual = BootDefaults.isBoot3() || named.isPresent() ? null : values.get(variable);
            Charset charset = usual == null ? Charset.defaultCharset() : Charset.forName(usual);
            values.put(variable, named.orElse(BootDefaults.orUtf8(charset).name()));
        }
        for (String key : LoggingKeys.POLICY_KEYS.keySet()) {
            keys.policy(key).ifPresent(setting -> values.put(LoggingKeys.policyVariable(key), setting.text()));
        }
        ExportedVariables.logFile(environment).ifPresent(file -> file.applyTo(logFile));
    }

    /** What Boot exports as system properties for other code to read. */
    public static LoggingSystemProperties systemProperties(ConfigurableEnvironment environment) {
        ExportedVariables exported = ExportedVariables.in(environment.getPropertySources());
        // The file comes last, as its name may use the others.
        return new Exporter(
                environment,
                exported::export,
                () -> ExportedVariables.logFile(environment).ifPresent(exported::expect));
    }

    private static final class Exporter extends LoggingSystemProperties {
        private final ConfigurableEnvironment environment;
        private final Runnable afterwards;

        Exporter(ConfigurableEnvironment environment, BiConsumer<String, String> setter, Runnable afterwards) {
            super(environment, key -> fallback(key, environment), (name, value) -> {
                if (value != null) {
                    setter.accept(name, value);
                }
            });
            this.environment = environment;
            this.afterwards = afterwards;
        }

        private static @Nullable String fallback(@Nullable String key, ConfigurableEnvironment environment) {
            return "logging.pattern.correlation".equals(key)
                            && environment.getProperty(
                                    LoggingSystem.EXPECT_CORRELATION_ID_PROPERTY, Boolean.class, false)
                    ? "%correlationId"
                    : null;
        }

        @Override
        protected void apply(@Nullable LogFile file, PropertyResolver given) {
            // The given one logs each source that it tries, and until Plop is configured it has to hold all those
            // events.
            ConfigurablePropertyResolver quiet =
                    ConfigurationPropertySources.createPropertyResolver(environment.getPropertySources());
            quiet.setConversionService(environment.getConversionService());
            quiet.setIgnoreUnresolvableNestedPlaceholders(true);
            super.apply(file, quiet);
            afterwards.run();
        }
    }

    public ConfigurableEnvironment environment() {
        return environment;
    }

    @Override
    public boolean acceptsProfiles(List<String> expressions) {
        return environment.acceptsProfiles(Profiles.of(expressions.toArray(String[]::new)));
    }

    @Override
    public @Nullable String property(String key) {
        return environment.getProperty(key);
    }

    @Override
    public Map<String, String> placeholders(List<String> keys) {
        Map<String, String> found = new TreeMap<>();
        Stream.concat(
                        keys.stream(),
                        EnvironmentKey.all(environment).stream()
                                .filter(EnvironmentKey::configuresBackend)
                                .map(EnvironmentKey::name))
                .forEach(key -> {
                    if (key.matches("(?i)logging.structured.json.add.+")) {
                        addPlaceholder(key, found);
                    } else {
                        addPlaceholdersIn(key, found);
                    }
                });
        return found;
    }

    private void addPlaceholder(String name, Map<String, String> found) {
        if (environment.containsProperty(name) && found.putIfAbsent(name, lenient(name)) == null) {
            addPlaceholdersIn(name, found);
        }
    }

    private void addPlaceholdersIn(String key, Map<String, String> found) {
        PLACEHOLDER.matcher(unresolved(key)).results().forEach(each -> addPlaceholder(each.group(1), found));
    }

    private String unresolved(String key) {
        return environment.getPropertySources().stream()
                .map(source -> source.getProperty(key))
                .filter(Objects::nonNull)
                .findFirst()
                .map(String::valueOf)
                .orElse("");
    }

    private String lenient(String key) {
        try {
            return environment.resolvePlaceholders(unresolved(key));
        } catch (IllegalArgumentException circular) {
            return "";
        }
    }

    @Override
    public boolean setsVariable(String name) {
        return NAMES.contains(name)
                || values.containsKey(name)
                || name.startsWith(LoggingKeys.policyVariable(""))
                || name.equals("LOGGED_APPLICATION_NAME");
    }

    @Override
    public @Nullable String variable(String name) {
        String set = ExportedVariables.given(name);
        if (set != null && !logFile.containsKey(name)) {
            return set;
        }
        return logFile.getProperty(name, values.getOrDefault(name, System.getenv(name)));
    }

    @Override
    public List<Setting> structuredLayout(String format) {
        return BootDefaults.structuredLayout(format, environment, loader);
    }
}
