package io.plop.spring;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.plop.ConfigurationException;
import io.plop.spring.compatibility.Release;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.SpringApplication;

/**
 * Each key of a release is still read where it was, and takes the values that it took. Every setting is tried beside
 * an unknown key, so the configuration is refused before anything is opened, and the refusal lists the known keys.
 */
class ReleasedKeysTest extends KeysRig {
    private static final int AT_ONCE = 60;

    /**
     * Where each kind of section goes. One without a {@code %d} is there once in a configuration. A logger's own keys
     * are left to {@link ReleasedActuatorTest}, as an unknown one is taken for a part of its name.
     */
    private static final Map<String, String> SECTIONS = Map.ofEntries(
            Map.entry("plop", "plop"),
            Map.entry("root", "plop.root"),
            Map.entry("masking", "plop.masking"),
            Map.entry("debug-on-error", "plop.debug-on-error"),
            Map.entry("debug-for", "plop.debug-for[%d]"),
            Map.entry("renderer", "plop.renderers[%d]"),
            Map.entry("appender", "plop.appenders.a%d"),
            Map.entry("layout", "plop.appenders.a%d.layout"),
            Map.entry("filter", "plop.appenders.a%d.filters[0]"),
            Map.entry("logger-filter", "plop.loggers.a%d.filters[0]"));

    private static final Set<String> TYPED = Set.of("appender", "layout", "filter", "logger-filter");

    /** Stands for any text. */
    private static final String TEXT = "anything";

    /** For a key that takes neither any text nor words that can be listed. */
    private static final List<String> SAMPLES = List.of("true", "7", "64KB", "5s", "UTC", "UTF-8", "warning");

    /** For the keys whose values have a syntax of their own. */
    private static final Map<String, String> OWN_SAMPLES = Map.ofEntries(
            Map.entry("archive", "old/app.%d{yyyy-MM-dd}.%i.gz"),
            Map.entry("bootstrap-servers", "127.0.0.1:9092"),
            Map.entry("config", ""),
            Map.entry("date-format", "Y-m-d yyyy-MM-dd %Y-%m-%d"),
            Map.entry("date-pattern", "Y-m-d yyyy-MM-dd %Y-%m-%d"),
            Map.entry("fallback", "console"),
            Map.entry("from", "shop@example.com"),
            Map.entry("roll-every", "30s 2d midnight month monday tuesday wednesday thursday friday saturday sunday"),
            Map.entry("structured-data-id", "mdc@32473"),
            Map.entry("to", "oncall@example.com"),
            Map.entry("url", "jdbc:h2:mem:released"));

    /** Keys that are refused without others. Where a type lacks one of those, that is not this key's mistake. */
    private static final Map<String, List<String>> NEEDS = Map.of(
            "journal", List.of("delivery=journaled"),
            "fsync", List.of("delivery=journaled"),
            "queue.", List.of("delivery=queued"),
            "queue.max-wait", List.of("queue.overflow=block"),
            "max-history", List.of("roll-every=midnight"),
            "ssl.verify-hostname", List.of("protocol=tls", "security=tls"),
            "password", List.of("username=shop", "url=jdbc:h2:mem:released"),
            "username", List.of("url=jdbc:h2:mem:released"));

    /** A line of the baseline, such as {@code appender file: lazy = true}. A key may come without a value. */
    private record Setting(String section, String type, String key, String value) {
        static Setting parse(String line) {
            String[] sides = line.split(": | = ", 3);
            String[] place = sides[0].split(" ", 2);
            return new Setting(place[0], place.length > 1 ? place[1] : "", sides[1], sides.length > 2 ? sides[2] : "");
        }

        Setting with(String newKey, String newValue) {
            return new Setting(section, type, newKey, newValue);
        }

        String line() {
            return (section + " " + type).strip() + ": " + key + (value.isEmpty() ? "" : " = " + value);
        }
    }

    /** The keys that the setting's section has, and what is wrong with the setting. */
    private record Answer(List<String> keys, List<String> mistakes) {
        boolean knows(Setting setting) {
            return keys.stream().anyMatch(key -> (setting.key() + ".").startsWith(key + "."));
        }

        boolean accepts(Setting setting) {
            return knows(setting) && mistakes.isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource(Release.ALL)
    void itsKeysTypesAndWordsAreAccepted(Release release) throws Exception {
        List<Setting> released = release.baseline("keys.txt", this::discover).stream()
                .map(Setting::parse)
                .toList();

        List<String> breaks = new ArrayList<>();
        tryAll(released).forEach((setting, answer) -> {
            if (!answer.accepts(setting)) {
                breaks.add(
                        setting.line() + (answer.knows(setting) ? " is refused: " + answer.mistakes() : " is unknown"));
            }
        });
        release.assertUnbroken(breaks);
    }

    /** Every key of every section, with the values that it is found to take. */
    private Set<String> discover() {
        List<Setting> sections = new ArrayList<>();
        for (String section : SECTIONS.keySet()) {
            Setting untyped = new Setting(section, "", "type", STRANGER);
            List<String> types = TYPED.contains(section)
                    ? offered(tryAll(List.of(untyped)).get(untyped).mistakes())
                    : List.of("");
            types.forEach(type -> sections.add(new Setting(section, type, "type", "")));
        }
        List<Setting> keys = new ArrayList<>();
        tryAll(sections).forEach((section, answer) -> answer.keys().forEach(key -> keys.add(section.with(key, TEXT))));
        List<Setting> candidates = new ArrayList<>();
        tryAll(keys).forEach((key, answer) -> candidates.addAll(candidates(key, answer)));

        Set<String> lines = new TreeSet<>();
        Set<Setting> withoutValue = new HashSet<>(keys);
        tryAll(candidates).forEach((setting, answer) -> {
            if (answer.accepts(setting)) {
                lines.add(setting.line());
                withoutValue.remove(setting.with(setting.key(), TEXT));
            }
        });
        withoutValue.forEach(key -> lines.add(key.with(key.key(), "").line()));
        return lines;
    }

    private static List<Setting> candidates(Setting key, Answer toText) {
        String name = key.key();
        if (OWN_SAMPLES.containsKey(name)) {
            return Stream.of(OWN_SAMPLES.get(name).split(" "))
                    .map(value -> key.with(name, value))
                    .toList();
        }
        if (toText.accepts(key)) {
            return List.of(key);
        }
        // Types have lines of their own.
        if (name.equals("type") || toText.mistakes().toString().contains("is not a type of")) {
            return List.of();
        }
        Stream<Setting> values = Stream.concat(offered(toText.mistakes()).stream(), SAMPLES.stream())
                .map(value -> key.with(name, value));
        return Stream.concat(values, Stream.of(key.with(name + ".entry", TEXT))).toList();
    }

    /** Many in each start, as Plop reports all mistakes at once. */
    private Map<Setting, Answer> tryAll(Collection<Setting> settings) {
        Map<Setting, Answer> answers = new LinkedHashMap<>();
        Deque<Setting> waiting = new ArrayDeque<>(settings);
        while (!waiting.isEmpty()) {
            Map<String, Setting> byPrefix = new LinkedHashMap<>();
            do {
                Setting next = waiting.pop();
                byPrefix.put(SECTIONS.get(next.section()).formatted(byPrefix.size()), next);
            } while (byPrefix.size() < AT_ONCE
                    && !waiting.isEmpty()
                    && Stream.of(waiting.peek(), byPrefix.values().iterator().next())
                            .allMatch(each -> SECTIONS.get(each.section()).contains("%d")));
            List<String> mistakes = mistakesOf(byPrefix);
            byPrefix.forEach((prefix, setting) -> answers.put(
                    setting,
                    new Answer(
                            offered(about(prefix + "." + STRANGER, mistakes)),
                            setting.value().isEmpty() ? List.of() : about(prefix + "." + setting.key(), mistakes))));
        }
        return answers;
    }

    private List<String> mistakesOf(Map<String, Setting> byPrefix) {
        Map<String, Object> properties = new HashMap<>();
        byPrefix.forEach((prefix, setting) -> {
            if (setting.section().equals("layout") || setting.section().equals("filter")) {
                properties.put(prefix.substring(0, prefix.lastIndexOf('.')) + ".type", "console");
            }
            if (!setting.type().isEmpty()) {
                properties.put(prefix + ".type", setting.type());
            }
            NEEDS.forEach((start, needed) -> {
                if (setting.key().startsWith(start)) {
                    needed.stream()
                            .map(pair -> pair.split("=", 2))
                            .forEach(pair -> properties.put(prefix + "." + pair[0], pair[1]));
                }
            });
            if (!setting.value().isEmpty()) {
                properties.put(prefix + "." + setting.key(), setting.value());
            }
            properties.put(prefix + "." + STRANGER, "1");
        });
        SpringApplication application = application();
        application.setDefaultProperties(properties);
        return catchThrowableOfType(ConfigurationException.class, () -> start(application, ""))
                .mistakes();
    }

    private static List<String> about(String key, List<String> mistakes) {
        return mistakes.stream().filter(each -> each.startsWith(key + " ")).toList();
    }

    private static List<String> offered(List<String> mistakes) {
        return mistakes.stream()
                .filter(mistake -> mistake.contains("; choose from "))
                .flatMap(mistake -> Stream.of(mistake.split("; choose from ", 2)[1].split(", ")))
                .toList();
    }
}
