package io.plop.internal.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.BatchAppender;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.testing.Receiver;
import io.plop.testing.Rig;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The one rule for a full queue. A {@code max-wait} of an hour shows that nobody waits for it. */
@Timeout(120)
class FullQueueTest extends Rig {
    private final List<String> stored = new CopyOnWriteArrayList<>();

    private void destination(BatchAppender before, String... options) {
        BatchAppender appender = events -> {
            before.send(events);
            stored.addAll(events.stream().map(event -> event.message()).toList());
        };
        configure(config -> config.appender("a", appender, it -> set(it.set("queue.size", "8KB"), options)));
    }

    @Test
    void aSocketThatWorksGetsAllOfABurst() throws IOException {
        try (Receiver receiver = new Receiver()) {
            receiver.start("tcp");
            appender(
                    "socket",
                    "host=127.0.0.1",
                    "port=" + receiver.port(),
                    "layout.pattern=%m%n",
                    "queue.size=16KB",
                    "queue.max-wait=1h");
            logNumbers(0, 20_000);
            engine.shutdown();

            eventually(() -> assertThat(receiver.lines()).isEqualTo(numbers(0, 20_000)));
        }
    }

    @Test
    void aFailureNowAndThenCostsABurstNothing() {
        AtomicInteger attempts = new AtomicInteger();
        destination(
                events -> {
                    if (attempts.getAndIncrement() % 10 == 0) {
                        throw new IOException("busy");
                    }
                },
                "queue.max-wait=1h");
        logNumbers(0, 2000);
        hurryUntil(2000, 0);

        assertThat(stored).isEqualTo(numbers(0, 2000));
    }

    @Test
    void anOutageHoldsUpNobodyAndCostsTheInfoLinesFirst() {
        AtomicBoolean down = new AtomicBoolean(true);
        destination(
                events -> {
                    if (down.get()) {
                        throw new IOException("down");
                    }
                },
                "queue.max-wait=1h");
        logNumbers(0, 500);
        log.warn("warning");
        logNumbers(500, 1000);
        log.error("error");
        int kept = 1000 - (int) counters().dropped();
        down.set(false);
        hurryUntil(kept + 2, 0);

        List<String> expected = new ArrayList<>(numbers(0, kept));
        expected.addAll(
                List.of("warning", "error", "Plop dropped " + (1000 - kept) + " events here: the queue was full"));
        eventually(() -> assertThat(stored).isEqualTo(expected));
    }

    @Test
    void withDropNobodyWaitsEvenForADestinationThatWorks() {
        CompletableFuture<Void> logged = new CompletableFuture<>();
        destination(events -> logged.join(), "queue.overflow=drop");
        logNumbers(0, 1000);
        logged.complete(null);
        engine.flush();

        assertThat(counters().dropped())
                .isPositive()
                .isEqualTo(1000 - counters().written());
    }

    @Test
    void aLargeRecordIsNotOvertakenBySmallOnesThatWouldFit() throws IOException {
        RingBuffer ring = RingBuffer.inMemory("text", 1024);
        WaitingCallers line = new WaitingCallers(ring);
        assertThat(ring.append(new byte[700], 700, 0, false)).isTrue();
        WaitingCallers.Waiter large = new WaitingCallers.Waiter("L".repeat(200).getBytes(UTF_8), 200, 0, false);
        WaitingCallers.Waiter small = new WaitingCallers.Waiter("s".getBytes(UTF_8), 1, 0, true);
        line.join(large);
        line.join(small);

        line.admit(false);
        assertThat(small.decided).isFalse();

        ring.advance(ring.tail(), 1);
        line.admit(false);
        Batch batch = new Batch(new Batch.Progress() {});
        ring.read(batch);
        assertThat(new String(batch.bytes(), 0, batch.start(2), UTF_8)).isEqualTo("L".repeat(200) + "s");
        assertThat(line.isEmpty()).isTrue();
    }
}
