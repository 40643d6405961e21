package io.plop.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Appender;
import io.plop.Event;
import io.plop.Level;
import io.plop.NDC;
import io.plop.testing.Rig;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;

/** An application's own appender behind a queue. */
class QueuedAppenderTest extends Rig {
    private final List<Event> events = new CopyOnWriteArrayList<>();

    private void queued(Appender appender, String... options) {
        configure(config -> config.appender("a", appender, it -> set(it.set("delivery", "queued"), options)));
    }

    private List<String> messages() {
        return events.stream().map(Event::message).toList();
    }

    private static String trace(Throwable throwable) {
        StringWriter text = new StringWriter();
        throwable.printStackTrace(new PrintWriter(text));
        return text.toString();
    }

    @Test
    void itGetsTheEventAsItWasAtTheCall() {
        queued(events::add, "queue.include-caller=true");
        Exception failure = new IllegalStateException("outer", new IOException("inner"));
        failure.addSuppressed(new ArithmeticException());
        List<String> changing = new ArrayList<>(List.of("before"));
        MDC.put("id", "r-1");
        NDC.push("checkout");
        log.atWarn()
                .addMarker(MarkerFactory.getMarker("AUDIT"))
                .addKeyValue("list", changing)
                .addKeyValue("n", 1)
                .addKeyValue("big", 2L)
                .addKeyValue("share", 0.1f)
                .addKeyValue("ok", true)
                .addKeyValue("none", (Object) null)
                .setCause(failure)
                .log("Zoë {}", changing);
        changing.clear();
        engine.flush();

        Event event = events.get(0);
        assertThat(List.of(
                        event.time(),
                        event.level(),
                        event.loggerName(),
                        event.threadName(),
                        event.message(),
                        event.mdc(),
                        event.ndc()))
                .isEqualTo(List.of(
                        clock.instant(),
                        Level.WARN,
                        "com.acme.Shop",
                        Thread.currentThread().getName(),
                        "Zoë [before]",
                        Map.of("id", "r-1"),
                        List.of("checkout")));
        assertThat(event.markers()).extracting(Marker::getName).containsExactly("AUDIT");
        assertThat(event.fields().values()).containsExactly("[before]", 1, 2L, 0.1, true, null);
        assertThat(event.caller().getMethodName()).isEqualTo("itGetsTheEventAsItWasAtTheCall");
        assertThat(trace(event.throwable())).isEqualTo(trace(failure));
    }

    @Test
    void anIoFailureIsTriedAgainAndAnyOtherIsCounted() {
        AtomicInteger attempts = new AtomicInteger();
        queued(event -> {
            if (event.message().equals("poison")) {
                throw new IllegalArgumentException("staged");
            }
            if (event.message().equals("flaky") && attempts.incrementAndGet() < 3) {
                throw new IOException("down");
            }
            events.add(event);
        });
        Stream.of("one", "poison", "flaky", "two").forEach(log::info);

        eventually(() -> assertThat(counters().written()).isEqualTo(3));
        assertThat(messages()).containsExactly("one", "flaky", "two");
        assertThat(counters().failed()).isEqualTo(1);
    }

    @Test
    void whatItLogsItselfReachesConsolesAndFilesButNoSuchAppender() {
        Appender chatty = event -> {
            events.add(event);
            log.info("sent {}", event.message());
            engine.logger("other").debug("again");
        };
        configure(config -> config.appender("a", chatty, it -> it.set("delivery", "queued"))
                .appender("out", "console", it -> it.set("delivery", "queued").threshold(Level.INFO)));
        log.info("m");
        engine.shutdown();

        assertThat(messages()).containsExactly("m");
        assertThat(counters().ignored()).isEqualTo(2);
        assertThat(out().lines()).containsExactlyInAnyOrder("INFO - m", "INFO - sent m");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatItCouldNotTakeGoesToItsSuccessor(boolean afterRestart) {
        String[] options = afterRestart ? new String[] {"delivery=journaled", "journal=~a.journal"} : new String[0];
        queued(
                event -> {
                    throw new IOException("down");
                },
                options);
        log.info("held");
        errWith("cannot deliver");
        if (afterRestart) {
            engine.shutdown();
            errWith("closed with 1 event that it could not deliver, kept in " + folder.resolve("a.journal"));
        }
        queued(events::add, options);
        log.info("new");
        engine.flush();

        assertThat(messages()).containsExactly("held", "new");
    }

    @Test
    void aFlushThatThrowsGivesUpItsEventsOnce() {
        queued(new Appender() {
            @Override
            public void append(Event event) {
                events.add(event);
            }

            @Override
            public void flush() {
                if (events.size() == 1) {
                    throw new IllegalStateException("staged");
                }
            }
        });
        for (String message : List.of("poison", "next")) {
            log.info(message);
            engine.flush();
        }

        assertThat(messages()).containsExactly("poison", "next");
        assertThat(List.of(counters().failed(), counters().written())).containsExactly(1L, 1L);
    }

    @Test
    void aSlowAppenderIsStoppedBetweenEventsAndCountedRightly() {
        queued(
                event -> {
                    LockSupport.parkNanos(2_000_000);
                    events.add(event);
                },
                "queue.drain-timeout=0ms");
        IntStream.range(0, 2000).forEach(i -> log.info("m"));
        engine.shutdown();

        assertThat(counters().written())
                .isEqualTo(events.size())
                .isEqualTo(2000 - counters().dropped())
                .isLessThan(2000);
    }
}
