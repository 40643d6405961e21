package io.plop.internal.layout.json;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Level;
import io.plop.Logger;
import io.plop.NDC;
import io.plop.testing.Nasty;
import io.plop.testing.Rig;
import io.plop.testing.StrictJson;
import io.plop.testing.Throwables;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;
import org.slf4j.spi.LoggingEventBuilder;
import tools.jackson.databind.JsonNode;

class JsonLayoutTest extends Rig {

    @Test
    void eventsOfOneMillisecondEachHaveTheirOwnLevelLoggerAndThread() {
        layout("logstash", Map.of());
        String ownName = Thread.currentThread().getName();
        Random random = new Random(1);
        try {
            for (int i = 0; i < 500; i++) {
                // Mostly what the event before had.
                Level level = random.nextInt(5) == 0 ? Level.WARN : Level.INFO;
                String logger = random.nextInt(5) == 0 ? "other" : "usual";
                String thread = random.nextInt(5) == 0 ? "re\"named" : "worker";
                Thread.currentThread().setName(thread);
                engine.logger(logger).log(level, "event {}", i);

                JsonNode line = StrictJson.parse(out().strip());
                assertThat(Stream.of("level", "logger_name", "thread_name", "message")
                                .map(name -> line.get(name).asString()))
                        .containsExactly(level.name(), logger, thread, "event " + i);
            }
        } finally {
            Thread.currentThread().setName(ownName);
        }
    }

    /** Against recorded output of Spring Boot 4.2.0 with Logback 1.6.6. */
    @ParameterizedTest
    @ValueSource(strings = {"ecs", "logstash", "gelf"})
    void writesWhatBootWrites(String format) throws Exception {
        layout(
                format,
                switch (format) {
                    case "ecs" -> Map.of("service.name", "shop", "service.version", "1.2.3");
                    case "gelf" -> Map.of("host", "shop", "service.version", "1.2.3");
                    default -> Map.of();
                });
        Logger orders = engine.logger("com.example.shop.orders.internal.OrderService");
        Thread main = new Thread(
                () -> {
                    orders.info("Hello {}", "world");
                    MDC.put("requestId", "r-1");
                    MDC.put("user.id", "42");
                    orders.atWarn()
                            .addMarker(MarkerFactory.getMarker("SECURITY"))
                            .addMarker(MarkerFactory.getMarker("AUDIT"))
                            .addKeyValue("order.id", 1001)
                            .addKeyValue("order.total", 19.5)
                            .addKeyValue("paid", true)
                            .addKeyValue("user.name", "Ann")
                            .addKeyValue("note", (Object) null)
                            .log("Order {} placed", 1001);
                    MDC.clear();
                    orders.error("Order failed", Throwables.couldNotSave());
                },
                "main");
        main.start();
        main.join();

        String varying = "(timestamp|pid)\":[^,]+";
        assertThat(out().replaceAll(varying, "$1"))
                .isEqualTo(Files.readString(Path.of("src/test/resources/conformance/boot", format + ".txt"))
                        .replaceAll(varying, "$1")
                        // GELF has neither booleans nor null.
                        .replace("\"_paid\":true", "\"_paid\":\"true\"")
                        .replace(",\"_note\":null", ""));
    }

    @ParameterizedTest
    @CsvSource({
        "ecs,03:05:09Z,\"2024-07-04T03:05:09Z\"",
        "ecs,03:05:09.5Z,\"2024-07-04T03:05:09.500Z\"",
        "ecs,03:05:09.00712Z,\"2024-07-04T03:05:09.007120Z\"",
        "logstash,03:05:09.00712Z,\"2024-07-04T05:05:09.00712+02:00\"",
        "gelf,03:05:09.05Z,1720062309.050"
    })
    void timestamps(String format, String time, String expected) {
        clock.set("2024-07-04T" + time);
        layout(format, format.equals("logstash") ? Map.of("timezone", "Europe/Paris") : Map.of());
        log.info("");

        assertThat(out()).contains("timestamp\":" + expected + ",");
    }

    @Test
    void aClashingKeyIsRenamedAndTheEventKept() {
        MDC.put("a", "mdc");
        Runnable clashing = () -> log.atError()
                .setCause(new Error())
                .addKeyValue("a", 1)
                .addKeyValue("a.b", 2)
                .addKeyValue("message", 3)
                .addKeyValue("error.code", 4)
                .addKeyValue("id", 5)
                .addKeyValue("x y", 6)
                .log("m");
        layout("ecs", Map.of());
        clashing.run();
        assertThat(out())
                .contains("\"message\":\"m\",\"a_\":\"mdc\",\"a__\":1,\"a\":{\"b\":2},\"message_\":3,\"id\":5,")
                .contains("\"code\":4},\"ecs\"");
        layout("gelf", Map.of());
        clashing.run();
        assertThat(out())
                .contains(
                        "\"_a\":\"mdc\",\"_a_\":1,\"_a.b\":2,\"_message\":3,\"_error.code\":4,\"_id_\":5,\"_x_y\":6,");
    }

    @Test
    void namedArgumentsAreTypedFields() {
        layout("logstash", Map.of("include", "message,n,list,map"));
        log.info(
                "got {n}",
                new TreeMap<>(Map.of(
                        "n",
                        1,
                        "list",
                        List.of(Double.NaN, folder.getFileSystem().getPath("a")),
                        "map",
                        Map.of(1, new int[] {2}))));

        assertThat(out()).isEqualTo("{\"message\":\"got 1\",\"list\":[\"NaN\",\"a\"],\"map\":{\"1\":[2]},\"n\":1}\n");
    }

    @Test
    void membersAreLeftOutRenamedPrefixedAndAdded() {
        layout(
                "ecs",
                Map.of(
                        "exclude",
                        "@timestamp, process, log.logger, app.hidden",
                        "rename",
                        Map.of("log.level", "severity", "message", "msg"),
                        "add",
                        Map.of("corp.name", "Acme"),
                        "context.prefix",
                        "app"));
        log.atInfo().addKeyValue("shown", 1).addKeyValue("hidden", 2).log("m");
        layout("logstash", Map.of("include", "message, shown", "context.include", false));
        log.atInfo().addKeyValue("shown", 1).log("m");

        assertThat(out().lines())
                .containsExactly(
                        "{\"log\":{\"severity\":\"INFO\"},\"msg\":\"m\",\"app\":{\"shown\":1},\"ecs\":{\"version\":\"8.11\"},\"corp\":{\"name\":\"Acme\"}}",
                        "{\"message\":\"m\"}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecs", "logstash", "gelf"})
    void anyInputGivesOneValidLine(String format) {
        layout(format, Map.of());
        List<Object> cyclic = new ArrayList<>();
        cyclic.add(Collections.singletonMap("self", cyclic));
        Iterable<Object> endless = () -> Stream.generate(() -> (Object) 1).iterator();
        Object[] values = {
            null,
            Float.NEGATIVE_INFINITY,
            1e300,
            new BigDecimal("1E+3"),
            cyclic,
            endless,
            'c',
            Map.of(1, "a", "1", "b"),
            new LongAdder(),
            printing(() -> {
                throw new IllegalStateException();
            })
        };
        String[] keys = {"", ".", "message", "error", "log", "tags", "a", "_", "id", "\uD83D", "\uDE00", "\""};
        Random random = new Random(9);
        for (int round = 0; round < 1_500; round++) {
            MDC.setContextMap(Map.of(Nasty.of(random, 3, keys), Nasty.logged(random)));
            LoggingEventBuilder event = engine.logger(Nasty.logged(random))
                    .atError()
                    .setCause(random.nextBoolean() ? null : Throwables.at(new Error(Nasty.logged(random))));
            for (int pairs = random.nextInt(5); pairs > 0; pairs--) {
                event = event.addKeyValue(Nasty.of(random, 3, keys), values[random.nextInt(values.length)]);
            }
            String message = "m" + Nasty.logged(random);
            event.addMarker(MarkerFactory.getDetachedMarker(Nasty.logged(random)))
                    .log(message);

            String line = out();
            assertThat(line).hasLineCount(1);
            JsonNode parsed = StrictJson.parse(line);
            assertThat(parsed.get(format.equals("gelf") ? "short_message" : "message")
                            .asString())
                    .isEqualTo(message.replaceAll("\\p{Cs}", "\uFFFD"));
        }
    }

    @Test
    void anExcludedKeyStaysOutHoweverOftenItIsSetAndAThrowableIsText() {
        layout("logstash", Map.of("exclude", "password"));
        MDC.put("password", "hunter2");
        log.atInfo()
                .addKeyValue("password", "hunter2")
                .addKeyValue("why", new java.sql.SQLException("taken"))
                .log("m");

        assertThat(out()).doesNotContain("hunter2").contains("\"why\":\"java.sql.SQLException: taken\"");
    }

    @ParameterizedTest
    @CsvSource({
        "error.code,/error/code",
        "error.type,/error/type_",
        "error,/error_",
        "event.action,/event/action",
        "event,/event_",
        "log.origin.function,/log/origin/function",
        "log.level,/log/level_",
        "process.thread.id,/process/thread/id",
        "process.thread,/process/thread_",
        "service.type,/service/type",
        "message.size,/message_/size"
    })
    void inEcsAKeyIsRenamedOnlyIfItsFullNameClashes(String key, String place) {
        layout("ecs", Map.of("service-name", "shop"));
        log.atError()
                .setCause(new Error())
                .addKeyValue(key, "v")
                .addKeyValue("event.kind", "alert")
                .log("m");

        JsonNode record = StrictJson.parse(out());
        assertThat(Stream.of(place, "/event/kind", "/error/type", "/log/level", "/service/name", "/message")
                        .map(path -> record.at(path).toString()))
                .containsExactly("\"v\"", "\"alert\"", "\"java.lang.Error\"", "\"ERROR\"", "\"shop\"", "\"m\"");
    }

    @Test
    void gelfHasItsRequiredFieldsAndOnlyStringsAndNumbers() {
        layout("gelf", Map.of());
        NDC.push("outer");
        log.atError()
                .setCause(new Error())
                .addKeyValue("paid", false)
                .addKeyValue("total", 2.5)
                .addKeyValue("items", List.of("a\"b", 1))
                .addKeyValue("owner", Map.of("id", 7))
                .addKeyValue("note", (Object) null)
                .log(" ");

        JsonNode record = StrictJson.parse(out());
        assertThat(record)
                .allMatch(value -> value.isNumber() || value.toString().startsWith("\""));
        assertThat(Stream.of("host", "short_message")
                        .map(name -> record.get(name).toString()))
                .allMatch(text -> text.matches("\"\\S+\""));
        assertThat(record.toString())
                .contains(
                        "\"_paid\":\"false\",\"_total\":2.5,\"_items\":\"[\\\"a\\\\\\\"b\\\",1]\",\"_owner\":\"{\\\"id\\\":7}\"")
                .doesNotContain("_note");
    }
}
