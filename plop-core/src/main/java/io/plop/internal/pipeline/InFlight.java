package io.plop.internal.pipeline;

import io.plop.internal.support.status.Polling;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;

/** Counts the log calls that are inside a set of appenders, so that these are closed only once the calls have left. */
public final class InFlight {
    private static final int STRIPES = 16;

    // Stripes lie a cache line apart.
    private static final int STRIDE = 16;

    private final AtomicIntegerArray calls = new AtomicIntegerArray(STRIPES * STRIDE);

    public void enter(int threadHash) {
        calls.incrementAndGet(stripe(threadHash));
    }

    public void leave(int threadHash) {
        calls.decrementAndGet(stripe(threadHash));
    }

    /** Waits for the calls that have entered so far, and returns whether they left in time. */
    public boolean await(Duration longest) {
        long deadline = System.nanoTime() + longest.toNanos();
        return IntStream.range(0, STRIPES).allMatch(i -> Polling.until(() -> calls.get(stripe(i)) <= 0, deadline));
    }

    private static int stripe(int hash) {
        return (hash & (STRIPES - 1)) * STRIDE;
    }
}
