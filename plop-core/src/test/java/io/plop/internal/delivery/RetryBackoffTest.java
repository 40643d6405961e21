package io.plop.internal.delivery;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;
import static io.plop.DeliveryException.Kind.TEMPORARY;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.DeliveryException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RetryBackoffTest {
    private final RetryBackoff backoff = new RetryBackoff();

    private List<Long> millisAfter(int times, Throwable failure) {
        return Stream.generate(() -> backoff.after(failure) / 1_000_000)
                .limit(times)
                .toList();
    }

    @Test
    void aTemporaryFailureIsRetriedWithinSeconds() {
        assertThat(millisAfter(9, new IOException()))
                .containsExactly(50L, 100L, 200L, 400L, 800L, 1600L, 3200L, 5000L, 5000L);
    }

    @Test
    void aWrongSetUpIsRetriedRarely() {
        assertThat(millisAfter(7, new DeliveryException(MISCONFIGURED, "")))
                .containsExactly(10_000L, 20_000L, 40_000L, 80_000L, 160_000L, 300_000L, 300_000L);
        assertThat(millisAfter(1, new IOException())).containsExactly(5000L);
    }

    @Test
    void theDestinationsOwnPauseHoldsUpToABound() {
        assertThat(millisAfter(1, new DeliveryException(TEMPORARY, "", null, Duration.ofSeconds(30))))
                .containsExactly(30_000L);
        assertThat(millisAfter(1, new DeliveryException(TEMPORARY, "", null, Duration.ofSeconds(Long.MAX_VALUE))))
                .containsExactly(300_000L);
    }
}
