package io.plop.objects;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.LogScope;
import io.plop.Logger;
import io.plop.Plop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.message.MessageFormatMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.log.LogAccessor;
import org.springframework.core.log.LogMessage;

@SuppressWarnings("try") // The application only has to run.
class RandomGraphsTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int GRAPHS = Integer.getInteger("graphs", 150);
    private static final List<String> LAYOUTS =
            List.of("simple", "ttcc", "html", "xml", "percent", "spring-boot", "ecs", "logstash", "gelf", "json");

    @TempDir
    Path folder;

    @Test
    void anObjectWithoutSecretsPrintsAsItsToStringByEveryWay() throws IOException {
        List<String> expected = new ArrayList<>();
        Graphs graphs = new Graphs(SEED, false);
        try (var application = Application.start(folder, "%m%n", List.of())) {
            for (int i = 0; i < 4 * GRAPHS; i++) {
                Object value = graphs.next();
                for (Way way : Way.values()) {
                    way.log(value);
                    expected.add(value.toString());
                }
                Plop.getLogger("shop").info(value);
                expected.add(value.toString());
            }
        }
        List<String> lines = Files.readAllLines(folder.resolve("app.log"));
        for (int i = 0; i < expected.size(); i++) {
            assertThat(lines.get(i)).as("line %d", i).isEqualTo(expected.get(i));
        }
    }

    @Test
    void noSecretIsInAnyLayoutOrJournalByAnyWay() throws IOException {
        Graphs graphs = new Graphs(SEED, true);
        int planted = 0;
        try (var application = Application.start(folder, "%m %kvp%n", everyLayout())) {
            for (int i = 0; i < GRAPHS; i++) {
                Object value = graphs.next();
                planted += value.toString().contains(Graphs.TRACE) ? 1 : 0;
                Stream.of(Way.values()).forEach(way -> way.log(value));
                logInOtherWays(value, graphs.failure());
            }
        }
        assertThat(planted).isGreaterThan(GRAPHS / 2);
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> outputs = files.filter(file -> file.toString().matches(".*[.](log|journal)"))
                    .toList();
            assertThat(outputs).hasSize(LAYOUTS.size() + 3);
            for (Path output : outputs) {
                String text = Files.readString(output, ISO_8859_1);
                assertThat(text.contains("******")).as("%s has masks", output).isTrue();
                assertThat(text.lines()
                                .filter(line -> line.contains(Graphs.TRACE))
                                .limit(3))
                        .as("%s", output)
                        .isEmpty();
            }
        }
    }

    private static void logInOtherWays(Object value, Throwable failure) {
        Logger log = Plop.getLogger("shop");
        log.info(value);
        log.info(new Bare(value));
        log.info("array {}", (Object) new Object[] {value});
        log.info("unnamed", Map.of("it", value));
        log.atInfo().addKeyValue("it", value).log("pair");
        log.error("failed: " + failure.getMessage(), failure);
        log.error("failed: {}", failure.getMessage(), failure);
        log.error("failed: {why}", Map.of("why", failure.getMessage()), failure);
        log.atError().addKeyValue("why", failure.getMessage()).setCause(failure).log("failed");
        LogManager.getLogger("shop").info(new MessageFormatMessage("{0}", value));
        new LogAccessor("shop").info(LogMessage.format("read %s", value));
        try (LogScope scope = LogScope.open()) {
            log.atDebug().addKeyValue("it", value).setCause(failure).log("held {}", value);
            scope.fail();
        }
    }

    private List<String> everyLayout() {
        List<String> properties = new ArrayList<>(List.of(
                "plop.loggers.shop.appenders=app," + String.join(",", LAYOUTS),
                "plop.debug-on-error.loggers=shop",
                "plop.appenders.app.delivery=journaled",
                "plop.appenders.ecs.delivery=journaled",
                "plop.appenders.percent.layout.format=%(msg)s %(args)s %(message)s",
                "plop.appenders.json.layout.members[0].type=message",
                "plop.appenders.json.layout.members[1].type=arguments",
                "plop.appenders.json.layout.members[3].type=positional-arguments",
                "plop.appenders.json.layout.members[4].type=raw-message",
                "plop.appenders.json.layout.members[2].type=pairs"));
        for (String layout : LAYOUTS) {
            properties.add("plop.appenders." + layout + ".type=file");
            properties.add("plop.appenders." + layout + ".file=" + folder.resolve(layout + ".log"));
            properties.add("plop.appenders." + layout + ".layout.type=" + layout);
        }
        return properties;
    }

    /** It has no {@code toString}, so its fields are listed. */
    private static final class Bare {
        @SuppressWarnings("unused")
        private final Object content;

        Bare(Object content) {
            this.content = content;
        }
    }
}
