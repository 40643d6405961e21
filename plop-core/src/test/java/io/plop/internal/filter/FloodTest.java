package io.plop.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MarkerFactory;

class FloodTest extends Rig {

    private void filter(String type, Map<String, ?> options) {
        configure(config -> config.appender(
                "a",
                "file",
                it -> it.set("file", folder.resolve("app.log"))
                        .pattern("%level %m%n")
                        .filter(type, options)));
    }

    @Test
    void repeatsAreFoldedAndToldOfWithoutALaterEvent() {
        filter("repeat", Map.of());
        Stream.of("Aa", "Aa", "BB", "Aa").forEach(text -> log.warn("is {}", text));
        log.error("is Aa");
        clock.advance(Duration.ofSeconds(10));

        eventually(() -> assertThat(read("app.log"))
                .isEqualTo("WARN is Aa\nWARN is BB\nERROR is Aa\nWARN Plop held back 2 events that repeated: is Aa\n"));
    }

    @Test
    void byTemplateTheArgumentsDoNotCountAndEachWindowStartsAfresh() {
        filter("repeat", Map.of("by", "template", "limit", 2, "window", "1m"));
        IntStream.range(0, 5).forEach(i -> log.info("try {}", i));
        clock.advance(Duration.ofMinutes(1));
        log.info("try {}", 5);

        eventually(() -> assertThat(read("app.log").lines())
                .containsExactlyInAnyOrder(
                        "INFO try 0",
                        "INFO try 1",
                        "INFO Plop held back 3 events that repeated: try {}",
                        "INFO try 5"));
    }

    @Test
    void aRateLimitsNoticeIsAsGraveAsWhatItHeldBackAndComesBeforeAClose() {
        filter("rate-limit", Map.of("limit", 1, "per", "logger"));
        log.info("first");
        log.info("second");
        log.error("{}", "third\nforged");
        log.info("fourth");
        engine.logger("other").info("own limit");
        configure(config -> config.appender("b", "discard", it -> {}));

        assertThat(read("app.log"))
                .isEqualTo(
                        "INFO first\nINFO own limit\nERROR Plop held back 3 events over the rate limit, such as: third\n\tforged\n");
    }

    @Test
    void onALoggerTheNoticeGoesOnlyWhereTheEventsWouldHave() {
        configure(config -> config.appender("all", "file", it -> set(it, "file=~all.log"))
                .appender("few", "file", it -> set(it, "file=~few.log"))
                .logger("com.acme.Shop", it -> it.appenders("all"))
                .logger("com", it -> it.filter("repeat", Map.of()))
                .root(it -> it.appenders("few").filter("rate-limit", Map.of("limit", 1))));
        log.info("m");
        log.info("m");
        engine.shutdown();

        assertThat(read("all.log")).isEqualTo("INFO - m\nINFO - m\n");
        assertThat(read("few.log")).isEqualTo("INFO - m\nINFO - Plop held back 1 event that repeated: m\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"repeat", "rate-limit"})
    void everyEventIsWrittenOrCountedUnderLoadWithMoreTextsThanAreRemembered(String type) {
        filter(type, Map.of("window", "5ms"));
        IntStream.range(0, 100_000).parallel().forEach(i -> {
            if (i % 5000 == 0) {
                clock.advance(Duration.ofMillis(3));
            }
            log.info("text {}", i / 3 % 3000);
        });
        engine.shutdown();

        eventually(() -> assertThat(read("app.log")
                        .lines()
                        .mapToLong(line -> line.contains("held back") ? Long.parseLong(line.split(" ", -1)[4]) : 1)
                        .sum())
                .isEqualTo(100_000));
        assertThat(read("app.log")).contains("held back");
    }

    @Test
    void refusesWhatCannotWork() {
        assertThat(mistakes(() -> filter("rate-limit", Map.of("limit", 0, "window", "0s"))))
                .hasSize(2);
        assertThat(mistakes(() -> filter("not", Map.of("filter", "repeat"))))
                .singleElement()
                .asString()
                .contains("works only directly under 'filters'");
    }

    @Test
    void aNoticeIsJudgedByLaterFiltersAsItsEventsWouldBeAndReachesAnyAppenderAtShutdown() {
        List<String> audited = new CopyOnWriteArrayList<>();
        configure(config -> config.root(
                        root -> root.filter("repeat", Map.of()).filter("level", Map.of("level", "warn")))
                .appender(
                        "audit",
                        event -> audited.add(event.message()),
                        it -> it.filter("marker", Map.of("marker", "AUDIT")).filter("deny-all", Map.of()))
                .appender(
                        "rest",
                        "console",
                        it -> it.filter("marker", Map.of("marker", "AUDIT", "accept-on-match", false))));
        for (int i = 0; i < 2; i++) {
            log.warn(MarkerFactory.getMarker("AUDIT"), "salary");
            log.info("too low");
        }
        engine.shutdown();

        assertThat(audited).containsExactly("salary", "Plop held back 1 event that repeated: salary");
        assertThat(out() + err()).isEmpty();
    }
}
