package io.plop.internal.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import io.plop.Level;
import io.plop.NDC;
import io.plop.testing.Rig;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** A logger that has a filter never takes the fast path. With one that passes all, the bytes must be the same. */
class FastPathTest extends Rig {
    private static final List<String> TEMPLATES =
            List.of("", "none", "{}", "{} and {}", "{}{}{}", "é {} 表 {}", "\\{} {}", "two\nlines {}", "password={} {");

    private static final List<Object> VALUES = Arrays.asList(
            null,
            "text",
            "Königstraße 😀",
            "forged\nINFO line",
            "\u2028\u0085\ud800",
            "x".repeat(900),
            "y".repeat(3000),
            -7,
            1L << 40,
            0.25,
            BigDecimal.TEN,
            new UUID(1, 2),
            DayOfWeek.MONDAY,
            Map.of("token", "hunter2"),
            new IllegalStateException("why"));

    @AfterEach
    void clearContext() {
        MDC.clear();
        NDC.clear();
    }

    private static final String WHOLE_ROUTE = ";plop.root.filters[0].type=string-match;plop.root.filters[0].text=never";

    private String written(String file, String delivery, String keys) {
        clock.set("2024-07-04T03:05:09.007Z");
        configure(("plop.root.level=info;.type=file;.file=${folder}/" + file + ";.delivery=" + delivery + ";" + keys)
                .replace(";.", ";plop.appenders.a.")
                .replace(';', '\n'));
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            logAnything(random);
        }
        engine.flush();
        clearContext();
        return contentOf(folder.resolve(file).toFile(), ISO_8859_1);
    }

    private void logAnything(Random random) {
        String template = TEMPLATES.get(random.nextInt(TEMPLATES.size()));
        Object[] values = Stream.generate(() -> VALUES.get(random.nextInt(VALUES.size())))
                .limit(3)
                .toArray();
        switch (random.nextInt(10)) {
            case 0 -> log.info(template);
            case 1 -> log.info(template, values[0]);
            case 2, 3 -> log.warn(template, values[0], values[1]);
            case 4 -> log.error(template, values);
            case 5 -> log.debug(template, values[0]);
            case 6 -> log.info(MarkerFactory.getMarker("AUDIT"), template, values[0]);
            case 7 -> log.atInfo().addKeyValue("key", 1).log(template, values[0]);
            case 8 -> MDC.put(random.nextBoolean() ? "user" : "token", "u\n" + random.nextInt(5));
            default -> clock.advance(Duration.ofMillis(1));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".layout.pattern=%d %-5level [%thread] %logger - %msg%n",
                ".layout.pattern=%m",
                ".layout=ecs",
                ".layout=logstash;.max-event-size=1KB",
                ".layout.pattern=%marker %X %x %kvp %correlationId %m (%X{user}) %n%ex{1}",
                ".layout.pattern=%X %m%n;plop.masking.hash-secret=0123456789abcdef0123456789abcdef",
                ".layout.pattern=%sequenceNumber %m%n",
                ".layout.pattern=%M %m%n%nopex",
                ".layout.pattern=%.5m %m%n",
                ".layout.pattern=%-20m|%n",
                ".layout.pattern=%level%n%m%n;.layout.line-breaks=escape",
                ".layout.pattern=%m%n;.layout.line-breaks=keep",
                ".layout.pattern=%date %m%n;.layout.dialect=log4php",
                ".layout.pattern=%d %m%n;.max-event-size=1KB",
                ".layout.pattern=%d %m%n;plop.max-event-size=1KB",
                ".layout.pattern=%m%n;.threshold=warn",
                ".layout.pattern=%m%n;.charset=UTF-16LE",
                ".layout.pattern=%m%n;.filters[0].type=string-match;.filters[0].text=text;.filters[0].accept-on-match=false",
                ".layout.pattern=%m%n;plop.masking.presets=key-value",
                ".layout.pattern=%clr(%5p) %clr([%15.15t] %correlationId){faint}%-40.40logger{39} : %m%n%wEx"
            })
    void everyDeliveryGetsWhatTheWholeRouteWrites(String keys) {
        // From one line, as the stack traces and callers are compared too.
        List<String> texts = Stream.of("whole", "direct", "queued", "journaled")
                .map(way -> way.equals("whole") ? written(way, "direct", keys + WHOLE_ROUTE) : written(way, way, keys))
                .toList();

        assertThat(texts.get(0)).hasSizeGreaterThan(10_000);
        assertThat(texts.get(1)).isEqualTo(texts.get(0));
        assertThat(texts.get(2)).isEqualTo(texts.get(0));
        assertThat(texts.get(3)).isEqualTo(texts.get(0));
    }

    @ParameterizedTest
    @CsvSource({
        "layout.pattern=%d %level %X %m%n%ex,true",
        "layout.pattern=%clr([%15.15t] %correlationId){faint} %m%n%wEx,true",
        "layout.pattern=%M %m%n,false",
        "layout.pattern=%m %m%n,false",
        "layout=ecs,false"
    })
    void theUsualLinesHaveIt(String layout, boolean expected) {
        appender("file", "file=~app.log", "delivery=journaled", layout);

        FastPath path = FastPath.to(
                engine.appenders().find(engine.pipeline().appenders().get("a")).orElseThrow(),
                Level.INFO,
                engine.pipeline().renderers());

        assertThat(path != null).isEqualTo(expected);
    }

    @Test
    void aLineAfterTheShutdownIsStillWritten() {
        appender("file", "file=~app.log", "delivery=journaled", "layout.pattern=%m;");
        log.info("before");
        engine.shutdown();
        log.info("after");

        assertThat(read("app.log")).isEqualTo("before;after;");
    }
}
