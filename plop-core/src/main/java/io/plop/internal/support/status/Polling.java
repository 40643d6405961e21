package io.plop.internal.support.status;

import java.util.concurrent.locks.LockSupport;

/** The short sleeps of a thread that polls. They grow, and they neither trip on its interrupt nor swallow it. */
public final class Polling implements AutoCloseable {
    private static final long LONGEST_NANOS = 2_000_000;

    private long nanos = 20_000;
    private boolean interrupted;

    /** What a thread waits for. */
    public interface Condition<E extends Exception> {
        boolean holds() throws E;
    }

    /** Returns whether the condition came true by the deadline, which is a {@code nanoTime}. */
    public static <E extends Exception> boolean until(Condition<E> condition, long deadline) throws E {
        try (Polling pause = new Polling()) {
            while (!condition.holds()) {
                if (System.nanoTime() - deadline >= 0) {
                    return false;
                }
                pause.take();
            }
            return true;
        }
    }

    public void take() {
        interrupted |= Thread.interrupted();
        LockSupport.parkNanos(nanos);
        nanos = Math.min(LONGEST_NANOS, nanos + nanos / 2);
    }

    @Override
    public void close() {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
