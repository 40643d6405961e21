package io.plop.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.delivery.journal.RingBuffer;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class WaitStrategyTest {
    @Test
    void aBusyDrainDoesNotQueueUpBehindTheCallers() throws IOException {
        RingBuffer ring = RingBuffer.inMemory("text", 4096);
        WaitStrategy waiting = new WaitStrategy(ring, Thread.currentThread());

        synchronized (ring) {
            ring.append(new byte[1], 1, 0, true);

            assertThat(CompletableFuture.runAsync(() -> {
                        waiting.beginRound();
                        waiting.awaitRecords(Long.MAX_VALUE);
                    }))
                    .succeedsWithin(Duration.ofSeconds(10));
        }
    }
}
