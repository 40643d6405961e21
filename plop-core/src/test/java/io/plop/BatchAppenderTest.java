package io.plop;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;
import static io.plop.DeliveryException.Kind.REJECTED;
import static io.plop.DeliveryException.Kind.TEMPORARY;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The one rule for failures, as an appender of the user's meets it. */
class BatchAppenderTest extends Rig {
    private final List<String> stored = new CopyOnWriteArrayList<>();
    private final AtomicInteger attempts = new AtomicInteger();

    private interface Check {
        void run(List<String> messages) throws Exception;
    }

    private void destination(Check check, String... options) {
        BatchAppender appender = events -> {
            attempts.incrementAndGet();
            List<String> messages = events.stream().map(Event::message).toList();
            check.run(messages);
            stored.addAll(messages);
        };
        configure(config -> config.appender("a", appender, it -> set(it.set("fallback", "spare"), options))
                .appender("spare", "file", it -> set(it.pattern("%.10m%n"), "file=~spare.log")));
    }

    private static Check crashingOn(String start) {
        return messages -> {
            if (messages.stream().anyMatch(message -> message.startsWith(start))) {
                throw new IllegalStateException("cannot digest it");
            }
        };
    }

    @Test
    void itIsQueuedWithoutBeingAskedAndNeverDirect() {
        assertThat(mistakes(() -> destination(messages -> {}, "delivery=direct")))
                .singleElement()
                .asString()
                .contains("choose queued or journaled");
        destination(messages -> assertThat(Thread.currentThread().getName()).isEqualTo("plop-drain-a"));
        logNumbers(0, 5000);
        hurryUntil(5000, 0);

        assertThat(stored).isEqualTo(numbers(0, 5000));
    }

    @Test
    void aTemporaryFailureKeepsEveryEventInOrderHoweverLongItLasts() {
        destination(messages -> {
            if (attempts.get() <= 30) {
                throw attempts.get() % 2 == 0 ? new IOException("down") : new DeliveryException(TEMPORARY, "busy");
            }
        });
        logNumbers(0, 100);
        hurryUntil(100, 0);

        assertThat(stored).isEqualTo(numbers(0, 100));
    }

    @Test
    void rejectedEventsAreFoundAndTheRestArriveOnceAndInOrder() {
        List<String> bad = new Random(7)
                .ints(0, 3000)
                .distinct()
                .limit(40)
                .sorted()
                .mapToObj(Integer::toString)
                .toList();
        destination(messages -> {
            if (messages.size() > 300 || messages.stream().anyMatch(bad::contains)) {
                throw new DeliveryException(REJECTED, "invalid");
            }
        });
        logNumbers(0, 3000);
        hurryUntil(2960, 40);

        assertThat(stored)
                .isEqualTo(numbers(0, 3000).stream()
                        .filter(each -> !bad.contains(each))
                        .toList());
        assertThat(read("spare.log").lines()).isEqualTo(bad);
        assertThat(attempts).hasValueLessThan(1000);
        errWith("appender 'a' lost an event: invalid");
    }

    @Test
    void aWrongSetUpIsNamedAndItsEventsAreKeptForTheNextConfiguration() {
        destination(messages -> {
            throw new DeliveryException(MISCONFIGURED, "the key is unknown");
        });
        log.info("kept");
        assertThat(errWith("the key is unknown")).contains("cannot deliver until its set-up is corrected");
        assertThat(counters().failure()).contains("the key is unknown");
        destination(messages -> {});

        eventually(() -> assertThat(stored).containsExactly("kept"));
    }

    @Test
    void notEvenAFlushCutsShortThePauseThatTheDestinationAsksFor() {
        destination(messages -> {
            throw new DeliveryException(TEMPORARY, "slow down", null, Duration.ofMinutes(2));
        });
        log.info("m");
        errWith("slow down");
        engine.flush();
        engine.flush();

        assertThat(attempts).hasValue(1);
    }

    @Test
    void eventsThatCrashItAreGivenUpOnceOthersGetThrough() {
        destination(crashingOn("odd"));
        Stream.of("first", "odd 1", "odd 2", "middle", "odd 3", "next", "last").forEach(log::info);
        // Those that are left have nobody behind them to show that the destination works.
        eventually(() -> {
            log.info("more");
            engine.flush();
            assertThat(counters().failed()).isEqualTo(3);
        });

        assertThat(stored).containsOnlyOnce("first", "middle", "next", "last");
        assertThat(read("spare.log")).isEqualTo("odd 1\nodd 2\nodd 3\n");
    }

    @Test
    void soAreThoseThatFillABatchAlone() {
        destination(crashingOn("odd"));
        Stream.of("odd".repeat(100_000), "odd".repeat(100_000), "last").forEach(log::info);
        eventually(() -> {
            engine.flush();
            assertThat(counters().failed()).isPositive();
        });

        assertThat(stored).containsExactly("last");
    }

    @Test
    void soIsOneThatIsLargerThanItsQueue() {
        destination(crashingOn("odd"), "queue.size=16KB");
        log.info("odd".repeat(10_000));
        logNumbers(0, 3);
        hurryUntil(3, 1);

        assertThat(stored).containsExactlyInAnyOrderElementsOf(numbers(0, 3));
    }

    @Test
    void aNoticeOfDroppedEventsThatCrashesItHoldsUpNothing() {
        AtomicBoolean down = new AtomicBoolean(true);
        destination(
                messages -> {
                    if (down.get()) {
                        throw new IOException("down");
                    }
                    messages.forEach(Integer::parseInt);
                },
                "queue.size=16KB",
                "queue.overflow=drop");
        logNumbers(0, 500);
        down.set(false);
        long kept = 500 - counters().dropped();
        hurryUntil(kept, 0);
        log.info("500");
        hurryUntil(kept + 1, 0);

        assertThat(kept).isLessThan(500);
        assertThat(stored).endsWith("500");
    }

    @Test
    void aNewQueueAfterAShutdownSendsNoRecordOfTheOldOne() {
        AtomicBoolean down = new AtomicBoolean(true);
        destination(messages -> {
            if (down.get()) {
                throw new DeliveryException(DeliveryException.Kind.MISCONFIGURED, "no login");
            }
        });
        log.info("old");
        engine.shutdown();
        down.set(false);
        update(config -> {});
        log.info("new");
        engine.flush();

        assertThat(stored).containsExactly("new");
    }

    @Test
    void aFlushThatWaitsHoldsUpNoOther() throws InterruptedException {
        CountDownLatch answer = new CountDownLatch(1);
        destination(messages -> answer.await(), "queue.drain-timeout=1h");
        log.info("slow");
        Thread flushing = new Thread(engine::flush);
        flushing.start();
        eventually(() -> assertThat(flushing.getState()).isEqualTo(Thread.State.TIMED_WAITING));
        engine.flush(appender -> false);
        answer.countDown();
        flushing.join();

        assertThat(stored).containsExactly("slow");
    }

    @Test
    void aCrashOnEveryEventLosesNone() {
        AtomicBoolean mended = new AtomicBoolean();
        destination(messages -> crashingOn(mended.get() ? "none" : "").run(messages));
        logNumbers(0, 10);
        eventually(() -> {
            engine.flush();
            assertThat(attempts).hasValueGreaterThan(100);
        });
        mended.set(true);
        hurryUntil(10, 0);

        assertThat(stored).containsExactlyInAnyOrderElementsOf(numbers(0, 10));
    }

    /** Only every so-manieth attempt reaches a backend that works. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7})
    void brokenBackendsBehindABalancerCostNoEvent(int backends) {
        destination(messages -> {
            // The outage at the start uses up the patience, so that records are suspected.
            if (attempts.get() < 20 || attempts.get() % backends != 0) {
                throw new IllegalStateException("this backend is broken");
            }
        });
        logNumbers(0, 40);
        hurryUntil(40, 0);

        assertThat(stored).containsExactlyInAnyOrderElementsOf(numbers(0, 40));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBatchThatTimesOutIsMadeSmallerAndRarelyTriedLargerAgain(boolean wrapped) {
        AtomicInteger timeouts = new AtomicInteger();
        destination(messages -> {
            if (messages.size() > 50) {
                timeouts.incrementAndGet();
                throw wrapped ? new IOException(new SQLTimeoutException()) : new SocketTimeoutException();
            }
        });
        logNumbers(1000, 6000);
        hurryUntil(5000, 0);

        assertThat(stored).isEqualTo(numbers(1000, 6000));
        assertThat(timeouts).hasValueLessThan(16);
    }

    @Test
    void batchesGrowAgainAfterAnOutageOfTimeouts() {
        destination(messages -> {
            if (attempts.get() <= 20) {
                throw new SocketTimeoutException();
            }
        });
        logNumbers(0, 2000);
        hurryUntil(2000, 0);

        assertThat(attempts).hasValueLessThan(60);
    }

    @Tag("slow")
    @Test
    void aShutdownOutlastsAFailureThatPasses() {
        destination(
                messages -> {
                    if (attempts.get() <= 6) {
                        throw new DeliveryException(TEMPORARY, "restarting");
                    }
                },
                "queue.drain-timeout=1m");
        logNumbers(0, 10);
        engine.shutdown();

        assertThat(stored).isEqualTo(numbers(0, 10));
    }

    @Test
    void butItDoesNotWaitForASetUpToBeCorrected() {
        destination(
                messages -> {
                    throw new DeliveryException(MISCONFIGURED, "the key is unknown");
                },
                "queue.drain-timeout=1h");
        log.info("m");
        engine.shutdown();

        assertThat(read("spare.log")).isEqualTo("m\n");
    }

    @Test
    void aJournalKeepsItsEventsAcrossARestart() {
        String[] options = {"delivery=journaled", "journal=~j"};
        destination(
                messages -> {
                    throw new IOException("down");
                },
                options);
        logNumbers(0, 10);
        engine.shutdown();
        destination(messages -> {}, options);

        eventually(() -> assertThat(stored).isEqualTo(numbers(0, 10)));
    }
}
