package io.plop.spring.internal.otel;

import io.plop.internal.support.text.Spelling;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.support.ResourcePropertySource;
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

    private final ConfigurableEnvironment environment;

    InstrumentationKeys(ConfigurableEnvironment environment) {
        this.environment = environment;
    }

    /** The agent reads system properties, environment variables and a file of its own, but not the application's. */
    static InstrumentationKeys ofAgent() {
        StandardEnvironment environment = new StandardEnvironment();
        String file = environment.getProperty("otel.javaagent.configuration-file", "");
        try {
            if (!file.isBlank()) {
                environment.getPropertySources().addLast(new ResourcePropertySource(new FileSystemResource(file)));
            }
        } catch (IOException unreadable) {
            // The agent has said so, and runs without it too.
        }
        return new InstrumentationKeys(environment);
    }

    boolean isFalse(String key) {
        return "false".equalsIgnoreCase(environment.getProperty(key));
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
        return Optional.ofNullable(environment.getProperty(PREFIX + key)).map(String::strip);
    }

    /** The keys that are set and that only Logback's instrumentation follows. */
    List<String> needingLogback(boolean agent) {
        Map<String, String> found = new TreeMap<>();
        environment.getPropertySources().forEach(source -> {
            if (source instanceof EnumerablePropertySource<?> listed) {
                Stream.of(listed.getPropertyNames()).forEach(key -> found.put(Spelling.relaxed(key), key));
            }
        });
        UNDERSTOOD.forEach(key -> found.remove(Spelling.relaxed(PREFIX + key)));
        // A declarative configuration has other names, and turns an instrumentation off by listing it.
        return found.entrySet().stream()
                .filter(key -> key.getKey().startsWith("otel") && !isFalse(key.getValue()))
                .filter(key -> key.getKey().contains("logback")
                        || (!agent && key.getKey().contains("commonmdc"))
                        || (key.getKey().contains("disabled")
                                && environment.getProperty(key.getValue(), "").contains("logback")))
                .map(Map.Entry::getValue)
                .toList();
    }
}
