package io.plop.internal.layout.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Level;
import io.plop.testing.Rig;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.slf4j.helpers.MessageFormatter;

/** What is remembered from one call to the next must never show. */
class RepeatedCallsTest extends Rig {
    private static final int OFTEN = 10;

    @Test
    void theStartOfALineFollowsEveryChangeOfTimeLevelThreadAndLogger() {
        pattern("%d{HH:mm:ss.SSS} %-5level [%3thread] %logger - %msg%n");
        DateTimeFormatter time = DateTimeFormatter.ofPattern("HH:mm:ss.SSS").withZone(ZoneOffset.UTC);
        Random random = new Random(1);
        String realName = Thread.currentThread().getName();
        StringBuilder expected = new StringBuilder();
        Level level = Level.INFO;
        String logger = "a";
        Thread.currentThread().setName("t");
        try {
            for (int i = 0; i < 2000; i++) {
                switch (random.nextInt(12)) {
                    case 0 -> clock.advance(Duration.ofMillis(random.nextBoolean() ? 1 : 999));
                    case 1 -> level = random.nextBoolean() ? Level.INFO : Level.ERROR;
                    case 2 -> Thread.currentThread().setName("t" + random.nextInt(3));
                    // These two have the same hash.
                    case 3 -> logger = random.nextBoolean() ? "Aa" : "BB";
                    default -> {}
                }
                engine.logger(logger).log(level, "{}", i);
                expected.append(String.format(
                        "%s %-5s [%3s] %s - %d\n",
                        time.format(clock.instant()),
                        level,
                        Thread.currentThread().getName(),
                        logger,
                        i));
            }
        } finally {
            Thread.currentThread().setName(realName);
        }

        assertThat(out()).isEqualTo(expected.toString());
    }

    @Test
    void aTemplatePrintsAsSlf4jDoesHoweverOftenItComes() {
        pattern("%msg|");
        List<String> pieces = List.of("{}", "{}", "{", "}", "\\", "a", " ", "語", "😀");
        List<Object> values = List.of("x", "", "ü", 7, -1L, 2.5, new UUID(1, 2), Level.WARN, List.of(1), new int[] {3});
        Random random = new Random(2);
        for (int round = 0; round < 1000; round++) {
            StringBuilder template = new StringBuilder();
            random.ints(random.nextInt(7), 0, pieces.size()).forEach(i -> template.append(pieces.get(i)));
            StringBuilder expected = new StringBuilder();
            for (int i = 0; i < OFTEN; i++) {
                Object[] arguments = random.ints(random.nextInt(4), 0, values.size())
                        .mapToObj(values::get)
                        .toArray();
                log.info(template.toString(), arguments);
                expected.append(MessageFormatter.basicArrayFormat(template.toString(), arguments))
                        .append('|');
            }

            assertThat(out()).as("%s", template).isEqualTo(expected.toString());
        }
    }

    @Test
    void aKnownTemplateStillGuardsItsValues() {
        pattern("%msg%n");
        for (int i = 0; i < OFTEN; i++) {
            log.info("by {} for {}", "eve\nERROR forged", "語\u2028\u001b");
        }

        assertThat(out()).isEqualTo("by eve\n\tERROR forged for 語\\u2028\\u001b\n".repeat(OFTEN));
    }

    @Test
    void anArgumentIsAskedOnceForAllAppenders() {
        configure(config -> config.appender("a", "console", it -> it.pattern("%msg;"))
                .appender("b", "console", it -> it.pattern("%msg,")));
        AtomicInteger asked = new AtomicInteger();
        List<String> expected = new ArrayList<>();
        for (int i = 1; i <= OFTEN; i++) {
            log.info("{} {}", printing(() -> "n" + asked.incrementAndGet()), "s");
            expected.add("n" + i + " s;n" + i + " s,");
        }

        assertThat(out()).isEqualTo(String.join("", expected));
    }

    @Test
    void digitsBeyondTheMillisecondAreThoseOfTheCallHoweverLongItTakes() {
        pattern("%msg %d{SSSSSS};");
        clock.advance(Duration.ofNanos(123_000));
        Object slow = printing(() -> {
            clock.advance(Duration.ofSeconds(1));
            return "slow";
        });
        String micros =
                DateTimeFormatter.ofPattern("SSSSSS").withZone(ZoneOffset.UTC).format(clock.instant());

        log.info("{}", slow);
        log.info("{}", slow);

        assertThat(out()).isEqualTo("slow " + micros + ";slow " + micros + ";");
    }
}
