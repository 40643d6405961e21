package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.ConfigurationException;
import io.plop.Logger;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slf4j.MDC;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;

/** Gives every key of the metadata a blank, a list, a map and a wrong word. The first is unset; the others fit or are reported. */
@Tag("slow")
class EveryKeyTest extends KeysRig {
    private static final String WORD = "qqqq";

    /** A refusal lists at most 100 mistakes, and a trial may have several. */
    private static final int TRIALS_IN_ONE_START = 20;

    /** Keys for which any word is a right one. */
    private static final Set<String> FREE_TEXT = Set.of("""
            bean context-prefix data-source date-format date-pattern exclude file format header host hostname ident include
            insert-sql key marker markers name open-telemetry pattern prefix service-environment service-name
            service-node-name service-version stack-trace.exclude stack-trace.line-separator stack-trace.truncate-after
            index subject suffix table tenant text title token topic trigger-markers username value
            discriminator footer stack-trace-pattern
            plop.config plop.masking.keys plop.masking.patterns plop.debug-on-error.loggers
            plop.requests.exempt-loggers plop.requests.id-header
            """.strip().split("\\s+"));

    /** What a type cannot do without. Any other is compared by its mistakes. */
    private static final Map<String, String> NEEDED = Map.of(
            "pattern", "timezone: UTC",
            "level-match", "level: warn",
            "level", "level: warn",
            "string-match", "text: warn, accept-on-match: false",
            "mdc", "key: user",
            "marker", "marker: audit",
            "not", "filter: deny-all",
            "json", "members: [message]");

    /** What makes a remote appender valid. None of them is opened. */
    private static final Map<String, String> REMOTE = Map.of(
            "http", "url: 'http://127.0.0.1:1', ",
            "loki", "url: 'http://127.0.0.1:1', ",
            "elasticsearch", "url: 'http://127.0.0.1:1', index: logs, ",
            "jdbc", "url: 'jdbc:h2:mem:keys', ",
            "kafka", "topic: logs, bootstrap-servers: '127.0.0.1:1', ",
            "mail", "from: a@example.com, to: b@example.com, ",
            "mail-event", "from: a@example.com, to: b@example.com, ");

    /** Where the keys of each kind of section go. */
    private enum Kind {
        APPENDER(AppenderProperties.class, "{%s}", ""),
        LAYOUT(LayoutProperties.class, "{type: console, layout: {%s}}", ".layout"),
        FILTER(FilterProperties.class, "{type: console, filters: [{%s}]}", ".filters[0]"),
        MEMBER(MemberProperties.class, "{type: console, layout: {type: json, members: [{%s}]}}", ".layout.members[0]");

        final Class<?> properties;
        final String yaml;
        final String path;

        Kind(Class<?> properties, String yaml, String path) {
            this.properties = properties;
            this.yaml = yaml;
            this.path = path;
        }
    }

    /** An appender with one wrong key, which the refusal must name. */
    private record Trial(String name, String key, String yaml) {}

    private enum Shape {
        LIST("[" + WORD + "]"),
        MAP("{" + WORD + ": " + WORD + "}"),
        WRONG_WORD(WORD);

        final String yaml;

        Shape(String yaml) {
            this.yaml = yaml;
        }

        boolean fits(String key, String javaType) {
            return switch (this) {
                case LIST -> javaType.startsWith("java.util.List") && FREE_TEXT.contains(key);
                case MAP -> javaType.startsWith("java.util.Map");
                case WRONG_WORD -> FREE_TEXT.contains(key);
            };
        }
    }

    /** The mistakes, or else all that is printed from the start to the end, without what differs from run to run. */
    private String outcome(String yaml) {
        int before = output.getAll().length();
        try {
            ConfigurableApplicationContext context = start(yaml);
            Logger log = log("com.acme.Shop");
            MDC.put("user", "ann");
            log.debug("debug");
            log.info("info password={}", Map.of("password", "hunter2"));
            log.warn("warn");
            log.error("error\nagain");
            context.close();
        } catch (ConfigurationException refusal) {
            return String.join("\n", refusal.mistakes());
        } finally {
            MDC.clear();
        }
        return output.getAll().substring(before);
    }

    private static String steady(String outcome) {
        return outcome.replaceAll("Plop: errors that.*\\R", "")
                .replaceAll("\\p{XDigit}{8}-[\\p{XDigit}-]{27}|[\\d.]+", "0");
    }

    private static Map<String, String> topLevelKeys() throws IOException {
        Map<String, String> keys = new LinkedHashMap<>();
        for (JsonNode property : metadata().get("properties")) {
            keys.put(property.get("name").asString(), property.get("type").asString());
        }
        for (JsonNode group : metadata().get("groups")) {
            keys.put(group.get("name").asString(), "section");
        }
        typesOfKeys(LoggerProperties.class)
                .forEach((key, type) -> keys.put("plop.loggers.com.acme." + key, type.getName()));
        keys.keySet().removeIf(key -> !key.startsWith("plop."));
        return keys;
    }

    @Test
    void aBlankLeavesEveryTopLevelKeyUnset() throws IOException {
        String absent = steady(outcome(""));
        assertThat(absent).contains("info", "******").doesNotContain("debug", "Plop:");

        for (String blank : List.of("", " ${UNSET:}", " ' '")) {
            for (String key : topLevelKeys().keySet()) {
                // Spaces are a text, and too short a one for a secret.
                if (!(blank.contains("'") && key.matches(".*(hash-secret|appenders)"))) {
                    assertThat(steady(outcome(key + ":" + blank)))
                            .as(key + ":" + blank)
                            .isEqualTo(absent);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyTopLevelKeyTakesAShapeOrReportsIt(Shape shape) throws IOException {
        Set<String> silent = new TreeSet<>();
        topLevelKeys().forEach((key, type) -> {
            if (!shape.fits(key, type) && !outcome(key + ": " + shape.yaml).contains(key)) {
                silent.add(key);
            }
        });
        assertThat(silent).isEmpty();
    }

    private Map<String, List<String>> keysByType(Kind kind) {
        String yaml = "plop.appenders.a: " + kind.yaml;
        Map<String, List<String>> keys = new LinkedHashMap<>();
        for (String type : types(yaml)) {
            List<String> known = new ArrayList<>(choices(yaml.formatted(head(kind, type, "") + STRANGER + ": 1")));
            known.remove("type");
            keys.put(type, known);
        }
        return keys;
    }

    /** The type and what it needs, but for that key. */
    private static String head(Kind kind, String type, String without) {
        String needed = type.endsWith("file")
                ? "file: '${folder}/" + (type.equals("rolling-file") ? "%X{key:-none}" : "a") + ".log'"
                : kind == Kind.MEMBER ? "" : NEEDED.getOrDefault(type, "");
        return Stream.of(("type: " + type + ", " + needed).split(", "))
                .filter(entry -> !entry.startsWith(without + ":"))
                .collect(Collectors.joining(", ", "", ", "));
    }

    @ParameterizedTest
    @EnumSource
    void aBlankLeavesEveryOptionUnset(Kind kind) {
        keysByType(kind).forEach((type, keys) -> {
            String head = head(kind, type, "");
            String blanks = keys.stream()
                    .filter(key -> !head.contains(" " + key + ":"))
                    // What stands around a record, or before a number, is meant to be empty then.
                    .filter(key -> !(key.equals("suffix") || (key.equals("prefix") && type.startsWith("positional"))))
                    .filter(key -> !(kind == Kind.MEMBER && key.equals("value")))
                    .map(key -> key + ": '${UNSET:}'")
                    .collect(Collectors.joining(", "));
            // Only consoles are opened.
            String yaml = "plop.root.appenders: ["
                    + (kind == Kind.APPENDER && !type.matches("console|echo") ? "console" : "a")
                    + "]\nplop.appenders.a: " + kind.yaml;

            assertThat(steady(outcome(yaml.formatted(head + blanks))))
                    .as(type)
                    .isEqualTo(steady(outcome(yaml.formatted(head))));
        });
    }

    @ParameterizedTest
    @EnumSource
    void everyOptionTakesAShapeOrReportsIt(Kind kind) {
        Map<String, Class<?>> javaTypes = typesOfKeys(kind.properties);
        Map<String, List<String>> keysByType = keysByType(kind);
        assertThat(keysByType.values().stream().flatMap(List::stream))
                .containsAll(javaTypes.keySet().stream()
                        .filter(key -> !key.equals("type"))
                        .toList());
        Set<String> silent = new TreeSet<>();
        for (Shape shape : Shape.values()) {
            List<Trial> trials = new ArrayList<>();
            keysByType.forEach((type, keys) -> keys.forEach(key -> {
                // A list for a map is only a warning, which the mistakes of the others would hide.
                if (shape == Shape.LIST && javaTypes.get(key) == Map.class) {
                    String whole = head(kind, type, key) + REMOTE.getOrDefault(type, "") + key + ": " + shape.yaml;
                    String appender = "plop.appenders." + kind + type + key.replace('.', '-');
                    if (!outcome("plop.root.appenders: [console]\n" + appender + ": " + kind.yaml.formatted(whole))
                            .contains(appender + kind.path + "." + key)) {
                        silent.add(shape + " " + key + " of " + type);
                    }
                } else if (!shape.fits(key, javaTypes.get(key).getName())) {
                    String appender = "plop.appenders.a" + trials.size();
                    trials.add(new Trial(
                            shape + " " + key,
                            appender + kind.path + "." + key,
                            appender + ": " + kind.yaml.formatted(head(kind, type, key) + key + ": " + shape.yaml)));
                }
            }));
            for (int from = 0; from < trials.size(); from += TRIALS_IN_ONE_START) {
                List<Trial> some = trials.subList(from, Math.min(trials.size(), from + TRIALS_IN_ONE_START));
                String outcome = outcome(some.stream()
                        .map(Trial::yaml)
                        .collect(Collectors.joining("\n", "plop.root.appenders: [console]\n", "\n")));
                some.stream()
                        .filter(trial -> !outcome.contains(trial.key()))
                        .forEach(trial -> silent.add(trial.name()));
            }
        }
        assertThat(silent).isEmpty();
    }
}
