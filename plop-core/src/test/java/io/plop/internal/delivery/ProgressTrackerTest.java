package io.plop.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressTrackerTest {
    private static final long SECOND = 1_000_000_000;

    private final ProgressTracker pace = new ProgressTracker(0);

    @Test
    void aDestinationThatIsDownFromTheStartIsNotWaitedForAfterThreeAttempts() {
        pace.failed(true);
        pace.failed(true);
        assertThat(pace.isWorthWaiting(0)).isTrue();

        pace.failed(true);
        assertThat(pace.isWorthWaiting(0)).isFalse();
    }

    @Test
    void norIsAWrongSetUpAfterOne() {
        pace.failed(false);

        assertThat(pace.isWorthWaiting(0)).isFalse();
    }

    @Test
    void failuresCountOnlyOnceTheLastProgressIsASecondOld() {
        pace.progressed(0, SECOND, 60 * SECOND);
        for (int i = 0; i < 4; i++) {
            pace.failed(true);
        }

        assertThat(pace.isWorthWaiting(2 * SECOND - 1)).isTrue();
        assertThat(pace.isWorthWaiting(2 * SECOND)).isFalse();

        pace.progressed(3 * SECOND, 3 * SECOND, 60 * SECOND);
        assertThat(pace.isWorthWaiting(9 * SECOND)).isTrue();
    }

    @Test
    void aDestinationCrawlsFromItsSecondSlowBatchToItsFirstQuickOne() {
        pace.progressed(0, 2 * SECOND, SECOND);
        assertThat(pace.isWorthWaiting(2 * SECOND)).isTrue();

        pace.progressed(2 * SECOND, 4 * SECOND, SECOND);
        assertThat(pace.isWorthWaiting(4 * SECOND)).isFalse();

        pace.progressed(4 * SECOND, 5 * SECOND, SECOND);
        assertThat(pace.isWorthWaiting(5 * SECOND)).isTrue();
    }
}
