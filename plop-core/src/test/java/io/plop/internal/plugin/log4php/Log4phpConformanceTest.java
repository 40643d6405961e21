package io.plop.internal.plugin.log4php;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Level;
import io.plop.NDC;
import io.plop.internal.layout.time.PhpDates;
import io.plop.internal.render.Message;
import io.plop.internal.render.NamedTemplate;
import io.plop.testing.Rig;
import io.plop.testing.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.MDC;
import tools.jackson.core.type.TypeReference;

/**
 * Compares Plop with recorded output of log4php 2.3.0, Erebot Plop and PHP 8.2. A case is a configuration, the steps
 * in {@code events.tsv}, the files in {@code initial} and all that is left afterwards in {@code expected}.
 */
class Log4phpConformanceTest extends Rig {
    private static final Path RECORDED =
            Path.of("src/test/resources/conformance").toAbsolutePath();

    /** What stands before a file's name in a recorded configuration, where that name is relative. */
    private static final Pattern BEFORE_FILE_NAME =
            Pattern.compile("name=\"file(Name)?\" value=\"|appender\\.\\w+\\.file=");

    private void play(Path recorded, Path work) throws IOException {
        String name = Files.exists(recorded.resolve("config.xml")) ? "config.xml" : "config.properties";
        String configuration = BEFORE_FILE_NAME
                .matcher(Files.readString(recorded.resolve(name)))
                .replaceAll("$0" + Matcher.quoteReplacement(work + "/"));
        configure(write(name, configuration.getBytes(UTF_8)));
        for (String line : Files.readAllLines(recorded.resolve("events.tsv"))) {
            String[] step = line.split("\t", -1);
            switch (step[0]) {
                case "log" -> engine.logger(step[1]).log(Level.parse(step[2]), unescaped(step[3]));
                case "mdc" -> MDC.put(step[1], step[2]);
                case "mdc-remove" -> MDC.remove(step[1]);
                case "ndc-push" -> NDC.push(step[1]);
                case "ndc-pop" -> NDC.pop();
                default -> throw new IllegalArgumentException(line);
            }
        }
        engine.shutdown();
    }

    private static String unescaped(String field) {
        return Pattern.compile("\\\\([n\\\\])")
                .matcher(field)
                .replaceAll(escape -> escape.group(1).equals("n") ? "\n" : "\\\\");
    }

    static List<String> cases() throws IOException {
        try (Stream<Path> folders = Files.list(RECORDED.resolve("log4php"))) {
            return folders.map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void leavesWhatLog4phpLeaves(String name, @TempDir Path work) throws Exception {
        Path recorded = RECORDED.resolve("log4php").resolve(name);
        for (Map.Entry<String, String> initial :
                contents(recorded.resolve("initial")).entrySet()) {
            Files.createDirectories(work.resolve(initial.getKey()).getParent());
            Files.writeString(work.resolve(initial.getKey()), initial.getValue());
        }

        play(recorded, work);

        assertThat(err().lines())
                .hasSize(
                        List.of("additivity-shared-appender", "level-inheritance")
                                        .contains(name)
                                ? 1
                                : 0)
                .allMatch(warning -> warning.contains("go nowhere: it has no appender"));
        Map<String, String> left = contents(work);
        left.put("stdout", out());
        assertThat(left).isEqualTo(contents(recorded.resolve("expected")));
    }

    private static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    contents.put(folder.relativize(file).toString(), Files.readString(file));
                }
            }
        }
        return contents;
    }

    private static List<Object[]> rows(String table) throws IOException {
        return Files.readAllLines(RECORDED.resolve(table)).stream()
                .skip(1)
                .<Object[]>map(line -> line.split("\t", -1))
                .toList();
    }

    static List<Object[]> dates() throws IOException {
        return rows("php-date.tsv");
    }

    @ParameterizedTest
    @MethodSource("dates")
    void printsDatesAsPhpDoes(String format, long millis, ZoneId zone, String expected) {
        assertThat(PhpDates.compile(format, zone, 6).format(millis)).isEqualTo(expected);
    }

    static List<Object[]> templates() throws IOException {
        return rows("percent-format.tsv");
    }

    @ParameterizedTest
    @MethodSource("templates")
    void fillsTemplatesAsErebotPlopDoes(String template, String json, String expected, String style) {
        Map<String, Object> values =
                StrictJson.MAPPER.readValue(json, new TypeReference<LinkedHashMap<String, Object>>() {});
        List<String> logged = new ArrayList<>();
        configure(config -> config.appender("list", event -> logged.add(event.message())));

        if (style.equals("psr3") && (template.contains("{}") || template.contains("%("))) {
            // A log call reads these two in the other styles, which come first.
            Message message = new Message(0);
            NamedTemplate.braces(template, values::containsKey)
                    .write(values, engine.pipeline().renderers(), message);
            logged.add(message.text().toString());
        } else {
            engine.logger("a").info(template, values);
        }

        assertThat(logged).containsExactly(expected);
    }
}
