package io.plop.spring.internal.otel;

import io.plop.internal.spi.text.Spelling;
import io.plop.spring.internal.settings.EnvironmentKey;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.PatternMatchUtils;
import org.springframework.util.StringUtils;

/** The {@code otel.*} keys by which the agent and OpenTelemetry's starter instrument Logback. */
final class InstrumentationKeys {
    private static final String PREFIX = "otel.instrumentation.";
    private static final String CAPTURED = "logback-appender.experimental.capture-mdc-attributes";
    private static final String INCLUDED = "logback-appender.experimental.mdc-attributes.included";
    private static final String EXCLUDED = "logback-appender.experimental.mdc-attributes.excluded";
    private static final String BAGGAGE = "logback-mdc.add-baggage";
    private static final Set<String> UNDERSTOOD = Set.of(
            "logback.enabled",
            "logback-appender.enabled",
            "logback-mdc.enabled",
            CAPTURED,
            INCLUDED,
            EXCLUDED,
            BAGGAGE);

    private final Function<String, @Nullable String> values;
    private final Supplier<Stream<String>> names;

    private InstrumentationKeys(Function<String, @Nullable String> values, Supplier<Stream<String>> names) {
        this.values = values;
        this.names = names;
    }

    static InstrumentationKeys of(ConfigurableEnvironment environment) {
        return new InstrumentationKeys(
                environment::getProperty,
                () -> EnvironmentKey.all(environment).stream().map(EnvironmentKey::name));
    }

    /**
     * The agent reads system properties, environment variables and a file of its own, but not the application's. Spring's
     * classes for those would log, and this runs while logging starts.
     */
    static InstrumentationKeys ofAgent() {
        Map<String, String> given = new HashMap<>(System.getenv());
        addTo(given, System.getProperties());
        Map<String, String> inFile = new HashMap<>();
        String file = valueIn(given, "otel.javaagent.configuration-file");
        if (file != null && !file.isBlank()) {
            try (Reader text = Files.newBufferedReader(Path.of(file))) {
                Properties loaded = new Properties();
                loaded.load(text);
                addTo(inFile, loaded);
            } catch (IOException | IllegalArgumentException unreadable) {
                // The agent has said so, and runs without it too.
            }
        }
        return new InstrumentationKeys(
                key -> Optional.ofNullable(valueIn(given, key)).orElseGet(() -> valueIn(inFile, key)),
                () -> Stream.concat(given.keySet().stream(), inFile.keySet().stream()));
    }

    private static void addTo(Map<String, String> map, Properties properties) {
        properties.stringPropertyNames().forEach(name -> map.put(name, properties.getProperty(name)));
    }

    private static @Nullable String valueIn(Map<String, String> map, String key) {
        String variable = key.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
        return map.getOrDefault(key, map.getOrDefault(key.replace('-', '.'), map.get(variable)));
    }

    boolean isFalse(String key) {
        return "false".equalsIgnoreCase(values.apply(key));
    }

    /** @param part {@code appender} or {@code mdc} */
    boolean isOn(String part) {
        return Stream.of("logback-" + part + ".enabled", "logback.enabled", "common.default-enabled")
                .flatMap(key -> find(key).stream())
                .findFirst()
                .map(Boolean::parseBoolean)
                .orElse(true);
    }

    /** @param id {@code trace-id}, {@code span-id} or {@code trace-flags} */
    String mdcKey(String id) {
        return find("common.logging." + id + "-key")
                .or(() -> find("common.logging." + id))
                .orElse(id.replace('-', '_'));
    }

    boolean addsBaggage() {
        return find(BAGGAGE).map(Boolean::parseBoolean).orElse(false);
    }

    Predicate<String> capturedMdc() {
        String[] excluded = patterns(find(EXCLUDED).orElse(""));
        String[] included = patterns(find(INCLUDED).or(() -> find(CAPTURED)).orElse(excluded.length > 0 ? "*" : ""));
        return key -> PatternMatchUtils.simpleMatch(included, key) && !PatternMatchUtils.simpleMatch(excluded, key);
    }

    private static String[] patterns(String list) {
        return StringUtils.tokenizeToStringArray(list, ",");
    }

    private Optional<String> find(String key) {
        return Optional.ofNullable(values.apply(PREFIX + key)).map(String::strip);
    }

    /** The keys that are set and that only Logback's instrumentation follows. */
    List<String> needingLogback(boolean agent) {
        Map<String, String> found = new TreeMap<>();
        names.get().forEach(key -> found.put(Spelling.relaxed(key), key));
        UNDERSTOOD.forEach(key -> found.remove(Spelling.relaxed(PREFIX + key)));
        // A declarative configuration has other names, and turns an instrumentation off by listing it.
        return found.entrySet().stream()
                .filter(key -> key.getKey().startsWith("otel") && !isFalse(key.getValue()))
                .filter(key -> isOn("appender") || !key.getKey().contains("logbackappender"))
                .filter(key -> key.getKey().contains("logback")
                        || (!agent && key.getKey().contains("commonmdc"))
                        || (key.getKey().contains("disabled")
                                && String.valueOf(values.apply(key.getValue())).contains("logback")))
                .map(Map.Entry::getValue)
                .toList();
    }
}
