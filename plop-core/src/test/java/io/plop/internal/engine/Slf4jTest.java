package io.plop.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import io.plop.Event;
import io.plop.Level;
import io.plop.Logger;
import io.plop.NDC;
import io.plop.Plop;
import io.plop.testing.Rig;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;
import org.slf4j.helpers.FormattingTuple;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.spi.LocationAwareLogger;

class Slf4jTest extends Rig {
    private final List<Event> events = new ArrayList<>();

    private void collect() {
        configure(config -> config.root(root -> root.level(Level.ALL)).appender("list", events::add));
    }

    @Test
    void formattingAgreesWithSlf4jsOwnFormatter() {
        collect();
        Object[] cyclic = {1, null};
        cyclic[1] = cyclic;
        Object[] values = {
            null,
            "",
            "x",
            "{}",
            "\\",
            "é日😀",
            0,
            -7,
            Long.MIN_VALUE,
            Long.MAX_VALUE,
            2.0,
            1e-9,
            Double.NaN,
            0.1f,
            'c',
            true,
            (byte) -1,
            new BigDecimal("1.50"),
            new int[] {1, 2},
            new char[] {'a'},
            new float[] {0.1f},
            new String[][] {{"a", null}, {}},
            cyclic,
            List.of(1),
            printing(() -> null),
            new IllegalStateException("boom")
        };
        String[] pieces = {"{}", "{}", "{", "}", "\\", "\\\\", "a", " ", "%s", "ß", "\n"};
        Random random = new Random(20240704);
        for (int round = 0; round < 20_000; round++) {
            String template = random.ints(random.nextInt(9), 0, pieces.length)
                    .mapToObj(i -> pieces[i])
                    .collect(Collectors.joining());
            Object[] arguments = random.ints(random.nextInt(5), 0, values.length)
                    .mapToObj(i -> values[i])
                    .toArray();
            switch (arguments.length) {
                case 1 -> log.info(template, arguments[0]);
                case 2 -> log.info(template, arguments[0], arguments[1]);
                default -> log.info(template, arguments);
            }
            FormattingTuple expected = MessageFormatter.arrayFormat(template, arguments);
            Event event = events.remove(0);
            assertThat(event.message()).as(template).isEqualTo(expected.getMessage());
            assertThat(event.throwable()).isSameAs(expected.getThrowable());
        }
    }

    @Test
    void everyMethodOfTheInterfaceLogsAtItsLevelWithItsMarker() throws Exception {
        collect();
        Marker marker = MarkerFactory.getMarker("AUDIT");
        Throwable failure = new IllegalStateException();
        Map<Class<?>, Object> byType = Map.of(
                Marker.class,
                marker,
                String.class,
                "m",
                Object.class,
                "m",
                Object[].class,
                new Object[] {1},
                Throwable.class,
                failure);
        int called = 0;
        for (Method method : Logger.class.getMethods()) {
            if (method.getReturnType() == void.class && !method.getName().matches("log|assertLog")) {
                List<Class<?>> types = List.of(method.getParameterTypes());
                method.invoke(log, types.stream().map(byType::get).toArray());
                Event event = events.remove(0);
                assertThat(tuple(event.level(), event.message(), event.markers(), event.throwable()))
                        .as(method.toString())
                        .isEqualTo(tuple(
                                Level.parse(method.getName()),
                                "m",
                                types.contains(Marker.class) ? List.of(marker) : List.of(),
                                types.contains(Throwable.class) ? failure : null));
                called++;
            }
        }
        assertThat(called).isEqualTo(90);
    }

    @Test
    void theFluentApiCarriesMarkersAndPairs() {
        pattern("%marker %m %kvp %kvp{NONE} %maskedKvp{SINGLE,id}");
        log.atInfo()
                .addMarker(MarkerFactory.getMarker("A"))
                .addMarker(MarkerFactory.getMarker("B"))
                .addKeyValue("id", 7)
                .addKeyValue("note", () -> null)
                .addArgument(() -> "x")
                .log("got {}");

        assertThat(out()).isEqualTo("A B got x id=\"7\" note=\"null\" id=7 note=null id='XXX' note='null'");
    }

    @Test
    void theSimpleLayoutShowsPairsAndEnrichedFields() {
        configure(config -> config.enricher(
                (event, fields) -> fields.accept("length", event.message().length())));
        log.atWarn().addKeyValue("paid", true).log("done");

        assertThat(out()).isEqualTo("WARN - done paid=true length=4\n");
    }

    private static final class Bridge {
        static void log(org.slf4j.Logger log) {
            ((LocationAwareLogger) log)
                    .log(null, Bridge.class.getName(), LocationAwareLogger.WARN_INT, "as {} is", null, null);
        }
    }

    @Test
    void theCallerIsFoundThroughEveryWayIn() {
        pattern("%p %C{0}.%M %m%n");
        log.info("plain");
        log.notice("default method");
        log.atError().log("fluent");
        log.atError().log(() -> "supplied");
        Bridge.log(log);

        assertThat(out().lines())
                .hasSize(5)
                .allMatch(line -> line.contains(" Slf4jTest.theCallerIsFoundThroughEveryWayIn "))
                .last()
                .asString()
                .startsWith("WARN")
                .endsWith("as {} is");
    }

    @Test
    void anAppenderMayKeepItsEvents() {
        collect();
        MDC.put("b", "1");
        MDC.put("a", "2");
        NDC.push("outer");
        log.atInfo().addKeyValue("n", 1).log("first");
        MDC.clear();
        NDC.clear();
        log.warn("second");

        Event first = events.get(0);
        assertThat(first.message()).isEqualTo("first");
        assertThat(first.time()).isEqualTo(clock.instant());
        assertThat(first.mdc()).containsExactly(entry("b", "1"), entry("a", "2"));
        assertThat(first.ndc()).containsExactly("outer");
        assertThat(first.fields()).containsExactly(entry("n", 1));
        assertThat(first.caller()).as("asked for too late").isNull();
    }

    @Test
    void theContextsBelongToTheirThread() throws Exception {
        pattern("[%X|%X{k:-none}|%x]");
        MDC.put("k", "v");
        MDC.put("gone", "v");
        MDC.put("gone", null);
        NDC.push("a");
        NDC.push("b");
        NDC.push("c");
        assertThat(NDC.pop()).isEqualTo("c");
        log.info("");
        Thread other = new Thread(() -> log.info(""));
        other.start();
        other.join();

        assertThat(out()).isEqualTo("[k=v|v|a b][|none|]");
        NDC.trim(1);
        assertThat(List.of(NDC.get(), NDC.pop(), NDC.pop(), NDC.peek(), NDC.depth()))
                .isEqualTo(List.of("a", "a", "", "", 0));
    }

    @Test
    void aSerialisedLoggerComesBackAsTheLiveOne() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(Plop.getLogger("kept"));
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(in.readObject()).isSameAs(LoggerFactory.getLogger("kept"));
        }
    }
}
