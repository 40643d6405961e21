package io.plop.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import io.plop.testing.Throwables;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** A log call returns, and the event is written, whatever it is given. */
class HostileInputTest extends Rig {

    @Test
    void aToStringThatThrowsOrOverflows() {
        Object[] endless = new Object[1];
        endless[0] = printing(() -> "x" + endless[0]);
        log.info(
                "{} {} {}",
                printing(() -> {
                    throw new AssertionError("bug");
                }),
                endless[0],
                "rest");
        log.atInfo()
                .addArgument(() -> {
                    throw new IllegalStateException();
                })
                .log("{}");

        assertThat(out()).isEqualTo("INFO - [FAILED toString()] [FAILED toString()] rest\nINFO - [FAILED supplier]\n");
        assertThat(err()).contains("Plop: could not render a ", "java.lang.AssertionError: bug");
    }

    @Test
    void aToStringThatLogs() {
        log.info("outer {} end", printing(() -> {
            log.warn("inner {}", 1);
            return "value";
        }));

        assertThat(out()).isEqualTo("WARN - inner 1\nINFO - outer value end\n");
    }

    @Test
    void aToStringThatLogsItself() {
        Object[] self = new Object[1];
        self[0] = printing(() -> {
            log.info("{}", self[0]);
            return "me";
        });
        log.info("{}", self[0]);

        assertThat(out()).isEqualTo("INFO - me\n".repeat(4));
        assertThat(err()).contains("log calls inside log calls went too deep");
    }

    @Test
    void aToStringRunsOutsideEveryLock() {
        configure("plop.appenders.f.type=file\nplop.appenders.f.file=${folder}/a.log");
        log.info(
                "{}",
                printing(() -> CompletableFuture.runAsync(() -> log.info("other thread"))
                        .thenApply(done -> "waited")
                        .orTimeout(30, TimeUnit.SECONDS)
                        .join()));

        assertThat(read("a.log")).isEqualTo("INFO - other thread\nINFO - waited\n");
    }

    @Test
    void nulls() {
        log.info((String) null);
        log.info((Object) null);
        log.info(null, 1, 2);
        log.info("{}", (Object[]) null);
        log.info("no throwable", (Throwable) null);

        assertThat(out()).isEqualTo("INFO - null\n".repeat(3) + "INFO - {}\nINFO - no throwable\n");
    }

    @Test
    void aCyclicCauseChain() {
        Exception first = Throwables.at(new Exception("first"));
        first.initCause(Throwables.at(new Exception("second", first)));
        log.error(first);

        assertThat(out()).isEqualTo("""
                ERROR - java.lang.Exception: first
                java.lang.Exception: first
                Caused by: java.lang.Exception: second
                Caused by: [CIRCULAR REFERENCE: java.lang.Exception: first]
                """);
    }

    private static final class Unruly extends RuntimeException {
        private static final long serialVersionUID = 1L;

        @Override
        public synchronized Throwable getCause() {
            return new Unruly();
        }

        @Override
        public String getMessage() {
            throw new IllegalStateException();
        }

        @Override
        public StackTraceElement[] getStackTrace() {
            return new StackTraceElement[] {null};
        }
    }

    @Test
    void aThrowableWithEndlessCausesAndBrokenAccessors() {
        log.error("failed", new Unruly());

        assertThat(out())
                .startsWith("ERROR - failed\n" + Unruly.class.getName() + ": [FAILED getMessage()]\n")
                .endsWith("\t... further throwables omitted\n")
                .hasLineCount(130);
    }

    @Test
    void anInterruptedThreadLogsAndStaysInterrupted() {
        List<Boolean> seen = new ArrayList<>();
        configure(config -> config.appender(
                        "file",
                        "file",
                        it -> it.set("file", folder.resolve("new/a.log")).set("lazy", true))
                .appender("own", event -> seen.add(Thread.currentThread().isInterrupted())));
        Thread.currentThread().interrupt();
        log.info("first");
        boolean stillInterrupted = Thread.interrupted();
        log.info("second");

        assertThat(stillInterrupted).isTrue();
        assertThat(seen).containsExactly(false, false);
        assertThat(read("new/a.log")).isEqualTo("INFO - first\nINFO - second\n");
    }

    @Test
    void aFailingAppenderIsCountedReportedSparinglyAndStopsNoOther() {
        configure(config -> config.appender("bad", event -> {
                    throw new IOException("disk full");
                })
                .appender("good", "console", it -> {}));
        log.info("1");
        log.info("2");
        log.info("3");
        clock.advance(Duration.ofMinutes(1));
        log.info("4");

        assertThat(out()).hasLineCount(4);
        assertThat(engine.status().counters("bad").failed()).isEqualTo(4);
        assertThat(err().lines())
                .containsExactly(
                        "Plop: appender 'bad' lost an event: java.io.IOException: disk full",
                        "Plop: appender 'bad' lost an event: java.io.IOException: disk full (and 2 more times since the last report)");
    }

    @Test
    void anAppenderThatLogsDoesNotFeedItself() {
        configure(
                config -> config.appender("chatty", event -> log.debug("sent")).appender("out", "console", it -> {}));
        log.info("event");

        assertThat(out()).isEqualTo("DEBUG - sent\nINFO - event\n");
        assertThat(engine.status().counters("chatty").ignored()).isEqualTo(1);
    }

    @Test
    void aFailingLayoutOrEnricherStillGivesALine() {
        configure(config -> config.enricher((event, fields) -> {
                    throw new IllegalStateException();
                })
                .appender(
                        "out",
                        "console",
                        it -> it.layout((event, out) -> out.append("half").append("", 1, 2))));
        log.info("kept");

        assertThat(out()).isEqualTo("INFO - kept\n");
        assertThat(err()).contains("enricher", "so the simple one was used");
    }
}
