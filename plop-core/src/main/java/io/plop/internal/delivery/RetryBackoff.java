package io.plop.internal.delivery;

import io.plop.DeliveryException;
import io.plop.internal.spi.remote.Failures;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * How long a drain waits after a failure: twice as long each time, between bounds that follow from the failure's kind.
 * Only the drain changes it.
 */
final class RetryBackoff {
    static final long FIRST_NANOS = 50_000_000;
    private static final long LONGEST_NANOS = Duration.ofSeconds(5).toNanos();
    private static final long FIRST_MISCONFIGURED_NANOS = Duration.ofSeconds(10).toNanos();
    private static final Duration LONGEST_OF_ALL = Duration.ofMinutes(5);
    private static final long NOT_READY_NANOS = 100_000_000;

    private volatile long nanos;

    /** Returns how many nanoseconds to wait. */
    long after(Throwable failure) {
        Failures.Kind kind = Failures.kindOf(failure);
        boolean misconfigured = kind == Failures.Kind.MISCONFIGURED;
        long first = misconfigured ? FIRST_MISCONFIGURED_NANOS : FIRST_NANOS;
        long longest = misconfigured ? LONGEST_OF_ALL.toNanos() : LONGEST_NANOS;
        nanos = kind == Failures.Kind.NOT_READY
                ? NOT_READY_NANOS
                : Math.max(askedNanos(failure), Math.min(longest, Math.max(first, 2 * nanos)));
        return nanos;
    }

    /** The part of the wait that the destination has asked for, and that a flush therefore does not cut short. */
    static long askedNanos(Throwable failure) {
        return Failures.unwrap(failure) instanceof DeliveryException told
                ? Collections.min(List.of(told.retryAfter(), LONGEST_OF_ALL)).toNanos()
                : 0;
    }

    void reset() {
        nanos = 0;
    }

    boolean isFailing() {
        return nanos > 0;
    }
}
