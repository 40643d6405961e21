package io.plop.internal.delivery;

/**
 * Tells from a drain's attempts whether its destination is worth waiting for. Only the drain changes it. Times are of
 * {@link System#nanoTime()}.
 */
final class ProgressTracker {
    /** A few failures, or those this soon after progress, do not count as an outage, so a burst loses no events to them. */
    private static final long HICCUP_NANOS = 1_000_000_000;

    private static final int FAILURES_OF_AN_OUTAGE = 3;

    /** One slow batch may be a pause of the destination's. */
    private static final int SLOW_BATCHES_OF_A_CRAWL = 2;

    private volatile long progressAt;
    private volatile boolean failing;
    private volatile boolean crawling;
    private int failures;
    private int slowBatches;

    ProgressTracker(long now) {
        progressAt = now - HICCUP_NANOS;
    }

    /** An attempt has got something through. */
    void progressed(long start, long now, long maxWait) {
        progressAt = now;
        set(0, now - start > maxWait ? slowBatches + 1 : 0);
    }

    void failed(boolean mayPass) {
        set(mayPass ? failures + 1 : FAILURES_OF_AN_OUTAGE, slowBatches);
    }

    /** The queue is empty, or the appender waits for more records. */
    void caughtUp() {
        set(0, 0);
    }

    private void set(int failuresInARow, int slowInARow) {
        failures = failuresInARow;
        slowBatches = slowInARow;
        failing = failures >= FAILURES_OF_AN_OUTAGE;
        crawling = slowBatches >= SLOW_BATCHES_OF_A_CRAWL;
    }

    boolean isWorthWaiting(long now) {
        return !crawling && !(failing && now - progressAt >= HICCUP_NANOS);
    }
}
