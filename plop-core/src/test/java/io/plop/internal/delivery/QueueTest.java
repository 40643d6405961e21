package io.plop.internal.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.testing.ChildJvm;
import io.plop.testing.Rig;
import io.plop.testing.Sequences;
import io.plop.testing.StuckStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueueTest extends Rig {
    private static final String NOTICE = "Plop dropped %d events here: the queue was full";

    /** An earlier test may have left a drain stuck. */
    private final Set<Thread> earlierThreads = Thread.getAllStackTraces().keySet();

    private List<Thread> drains() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("plop-drain-a") && !earlierThreads.contains(thread))
                .toList();
    }

    private void file(String... options) {
        configure(config -> config.appender(
                "a", "file", it -> set(it.set("file", folder.resolve("app.log")).pattern("%m%n"), options)));
    }

    /** Leaves the drain stuck in the write of the line "first". */
    private StuckStream stuckConsole(String... options) {
        StuckStream stream = StuckStream.asStandardOutput();
        configure(config -> config.appender(
                        "a",
                        "console",
                        it -> set(
                                it.set("delivery", "queued")
                                        .set("queue.size", "1KB")
                                        .pattern("%m%n"),
                                options))
                .appender(
                        "other",
                        "file",
                        it -> it.set("file", folder.resolve("other.log"))
                                .set("delivery", "queued")
                                .pattern("%m%n")));
        log.info("first");
        stream.awaitWriter();
        return stream;
    }

    private CompletableFuture<Void> logInThreads(int threads, LongPredicate goesOn, int longestPadding) {
        return CompletableFuture.allOf(IntStream.range(0, threads)
                .mapToObj(thread -> CompletableFuture.runAsync(
                        () -> {
                            for (long i = 0; goesOn.test(i); i++) {
                                log.info(Sequences.line("t" + thread, i, longestPadding));
                            }
                        },
                        work -> new Thread(work).start()))
                .toArray(CompletableFuture<?>[]::new));
    }

    @ParameterizedTest
    @CsvSource({"queued,4KB", "journaled,4KB", "queued,4MB", "journaled,1000000"})
    void eachThreadsEventsArriveOnceAndInOrderEvenThoseLargerThanTheRing(String delivery, String size)
            throws IOException {
        file("delivery=" + delivery, "queue.size=" + size, "queue.max-wait=1m");
        logInThreads(8, i -> i < 5_000, 300_000).join();
        engine.flush();

        assertThat(Sequences.countIn(folder).values()).hasSize(8).containsOnly(5_000L);
        assertThat(counters().written()).isEqualTo(40_000);
        assertThat(err()).isEmpty();
    }

    @Test
    void aLoneEventNeedsNoFlushAndAnIdleDrainSleepsWithoutATimer() {
        file("delivery=journaled");
        for (String expected : List.of("m\n", "m\nm\n")) {
            eventually(() -> assertThat(drains())
                    .singleElement()
                    .extracting(Thread::getState)
                    .isEqualTo(Thread.State.WAITING));
            log.info("m");
            eventually(() -> assertThat(read("app.log")).isEqualTo(expected));
        }
        engine.shutdown();
        assertThat(drains()).isEmpty();
    }

    @Test
    void aShutdownWaitsForAReportOfDropsThatIsStillToBePrinted() {
        Thread caller = Thread.currentThread();
        PrintStream captured = System.err;
        System.setErr(new PrintStream(captured) {
            @Override
            public void println(Object line) {
                while (caller.isAlive() && caller.getState() != Thread.State.TIMED_WAITING) {
                    Thread.onSpinWait();
                }
                captured.println(line);
            }
        });
        engine.status().reportAside("dropping", null, Duration.ZERO);
        engine.shutdown();

        assertThat(err()).isEqualTo("Plop: dropping\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"queue.overflow=drop", "queue.max-wait=300ms"})
    @Timeout(60) // A caller waits once for a stuck appender, and not once for every event.
    void dropsAreCountedAndToldOfAtTheGapAndStallNoOtherAppender(String option) {
        StuckStream stream = stuckConsole(option);
        Thread.currentThread().interrupt();
        IntStream.range(0, 1000).forEach(i -> log.info("{}", i));
        assertThat(Thread.interrupted()).isTrue();
        eventually(() -> assertThat(read("other.log").lines()).hasSize(1001));
        errWith("appender 'a' is dropping events: its queue is full");
        assertThat(counters().failure()).contains("its queue is full");

        stream.release();
        eventually(() -> assertThat(stream.lines()).contains(NOTICE.formatted(973)));
        log.info("last");
        engine.flush();

        List<String> expected = new ArrayList<>(List.of("first"));
        IntStream.range(0, 27).forEach(i -> expected.add(Integer.toString(i)));
        expected.addAll(List.of(NOTICE.formatted(973), "last"));
        assertThat(stream.lines()).isEqualTo(expected);
        assertThat(List.of(counters().written(), counters().dropped())).containsExactly(29L, 973L);
        assertThat(counters().failure()).isEmpty();
    }

    @Test
    void aBlockedCallerGoesOnWhenThereIsRoom() {
        StuckStream stream = stuckConsole("queue.max-wait=1m");
        CompletableFuture<Void> caller = logInThreads(1, i -> i < 100, 0);
        eventually(() -> assertThat(engine.appenders()
                        .find(engine.pipeline().appenders().get("a"))
                        .orElseThrow()
                        .delivery()
                        .pending())
                .isGreaterThan(10));
        assertThat(caller).isNotDone();

        stream.release();
        caller.join();
        engine.flush();
        assertThat(stream.lines()).hasSize(101);
    }

    @Tag("slow")
    @Test
    @Timeout(60)
    void flushAndShutdownGiveUpOnAStuckAppenderAndSayWhatIsLost() {
        StuckStream stream = stuckConsole("queue.drain-timeout=10ms");
        log.info("second");
        engine.flush();
        engine.shutdown();
        log.info("late");

        errWith("appender 'a' closed with 2 events that it could not deliver, now lost");
        assertThat(counters().dropped()).isEqualTo(3);
        assertThat(read("other.log")).isEqualTo("first\nsecond\nlate\n");
        stream.release();
        eventually(() -> assertThat(drains()).isEmpty());
    }

    @Test
    void theDrainSurvivesRunningOutOfMemory() {
        ByteArrayOutputStream taken = new ByteArrayOutputStream() {
            private int failuresLeft = 2;

            @Override
            public synchronized void write(byte[] bytes, int start, int length) {
                if (failuresLeft-- > 0) {
                    throw new OutOfMemoryError("staged");
                }
                super.write(bytes, start, length);
            }
        };
        System.setOut(new PrintStream(taken, true, UTF_8));
        appender("console", "delivery=queued");
        log.info("m");

        eventually(() -> assertThat(taken.toString(UTF_8).lines()).containsExactly("INFO - m"));
        errWith("appender 'a' cannot deliver, and will try again: java.lang.OutOfMemoryError: staged");
    }

    @Test
    void orderHoldsAcrossEveryChangeOfDeliveryAndAcrossShutdown() throws IOException {
        List<String> ways = List.of(
                "delivery=direct",
                "delivery=queued queue.max-wait=1m",
                "delivery=queued queue.max-wait=1m queue.size=8KB",
                "delivery=journaled queue.max-wait=1m",
                "delivery=journaled queue.max-wait=1m queue.size=8KB",
                "delivery=journaled queue.max-wait=1m journal=~other.journal");
        file();
        AtomicBoolean running = new AtomicBoolean(true);
        LongAdder logged = new LongAdder();
        CompletableFuture<Void> callers = logInThreads(
                3,
                i -> {
                    boolean goesOn = running.get();
                    logged.add(goesOn ? 1 : 0);
                    return goesOn;
                },
                0);
        Random random = new Random(5);
        for (int i = 0; i < 60; i++) {
            file(ways.get(random.nextInt(ways.size())).split(" ", -1));
        }
        file("delivery=journaled", "queue.max-wait=1m");
        engine.shutdown();
        running.set(false);
        callers.join();

        assertThat(Sequences.countIn(folder).values().stream()
                        .mapToLong(Long::longValue)
                        .sum())
                .isEqualTo(logged.sum());
        assertThat(err()).isEmpty();
        assertThat(drains()).isEmpty();
    }

    @Test
    void aDailyFileGetsEachQueuedEventByItsOwnDate() {
        appender("daily-file", "file=~%s/app.log", "timezone=UTC", "delivery=journaled");
        log.info("thursday");
        clock.advance(Duration.ofDays(1));
        log.info("friday");
        engine.flush();

        assertThat(read("20240704/app.log") + read("20240705/app.log")).isEqualTo("INFO - thursday\nINFO - friday\n");
        assertThat(folder.resolve(".-app.log.journal")).exists();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "console|delivery=journaled|needs 'journal'",
                "console|delivery=queud|did you mean 'queued'",
                "console|queue.size=1MB|is used only with delivery: queued or journaled",
                "console|delivery=queued journal=~j|is used only with delivery: journaled",
                "console|delivery=queued fsync=true|needs a file to act on",
                "console|delivery=queued queue.size=2GB|must be from 1KB to 1GB",
                "console|delivery=queued queue.sise=2MB|did you mean 'queue.size'",
                "console|delivery=queued queue=5|queue",
                "console|delivery=queued queue.overflow=drop queue.max-wait=1s|is used only with queue.overflow: block",
                "console|delivery=queued queue.max-wait=2d|must be from 0ms to 1h",
                "console|delivery=queued queue.include-caller=true|is not needed",
                "console|delivery=journaled journal=~|is a directory",
                "console|max-event-size=10|must be from 1KB to 256MB",
                "file|file=~a.log delivery=journaled journal=~a.log|cannot be both its log and its journal",
                "file|file=~a.log shared=true append=false|would wipe",
                "file|file=~a.log shared=true layout=xml|needs a layout without a footer"
            })
    void refuses(String type, String options, String why) {
        assertThat(mistakes(() -> appender(type, options.split(" ", -1))))
                .singleElement()
                .asString()
                .containsIgnoringCase(why);
    }

    static final class Returning {
        private Returning() {}

        public static void main(String[] args) {
            Plop.configure(config -> config.appender(
                    "a",
                    "file",
                    it -> it.set("file", "app.log")
                            .set("delivery", "queued")
                            .set("queue.max-wait", "1m")
                            .pattern("%m%n")));
            // As under a framework that was told to register no hook.
            Bootstrap.shutDownAtExit(Boolean.getBoolean("hook"));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> log("hook")));
            log("main");
        }

        private static void log(String writer) {
            LongStream.range(0, 50_000).forEach(i -> Plop.getLogger("a").info(Sequences.line(writer, i, 0)));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aJvmThatReturnsFromMainLosesNothing(boolean hook) throws Exception {
        assertThat(ChildJvm.run(folder, Returning.class, "-Dhook=" + hook)).isEqualTo(new ChildJvm(0, "", ""));
        assertThat(Sequences.countIn(folder)).isEqualTo(Map.of("main", 50_000L, "hook", 50_000L));
    }

    @Tag("slow")
    @Test
    void shutdownOutlastsAConsoleThatFailsForAWhile() {
        AtomicInteger failures = new AtomicInteger(6);
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        PrintStream before = System.out;
        System.setOut(new PrintStream(written) {
            @Override
            public void write(byte[] bytes, int start, int length) {
                if (failures.getAndDecrement() > 0) {
                    throw new UncheckedIOException(new IOException("busy"));
                }
                super.write(bytes, start, length);
            }
        });
        try {
            appender("console", "delivery=queued", "layout.pattern=%m", "queue.drain-timeout=1m");
            log.info("last");
            engine.shutdown();
        } finally {
            System.setOut(before);
        }

        assertThat(written.toString(UTF_8)).startsWith("last");
        assertThat(counters().dropped()).isZero();
    }

    @Test
    void aConsoleThatFailedOnceGoesOnAndRepeatsNothing() {
        ByteArrayOutputStream taken = new ByteArrayOutputStream();
        System.setOut(new PrintStream(
                new OutputStream() {
                    private boolean failed;

                    @Override
                    public void write(int value) throws IOException {
                        if (!failed) {
                            failed = true;
                            throw new IOException("full");
                        }
                        taken.write(value);
                    }
                },
                true,
                UTF_8));
        appender("console", "delivery=queued");
        log.info("one");
        eventually(() -> assertThat(counters().written()).isEqualTo(1));
        log.info("two");
        engine.shutdown();

        assertThat(taken.toString(UTF_8).lines()).containsExactly("INFO - one", "INFO - two");
        assertThat(err()).contains("cannot tell whether later events arrive");
    }

    static final class StuckAtExit {
        private StuckAtExit() {}

        public static void main(String[] args) {
            Plop.configure(config -> config.appender("a", "console", it -> {}));
            StuckStream stream = StuckStream.asStandardOutput();
            System.setErr(System.out);
            new Thread(() -> Plop.getLogger("a").info("m")).start();
            stream.awaitWriter();
            System.exit(0);
        }
    }

    @Test
    @Tag("slow")
    void aJvmExitsAlthoughOutputAndErrorAreStuck() throws Exception {
        assertThat(ChildJvm.run(folder, StuckAtExit.class).exitCode()).isZero();
    }
}
