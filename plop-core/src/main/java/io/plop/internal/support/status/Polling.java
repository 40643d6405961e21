package io.plop.internal.support.status;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The short sleeps of a thread that polls. They grow, and they neither trip on its interrupt nor swallow it. */
public final class Polling implements AutoCloseable {
    private static final long LONGEST_NANOS = 2_000_000;

    private long nanos = 20_000;
    private boolean interrupted;

    /** Returns whether the condition came true by the deadline, which is a {@code nanoTime}. */
    public static boolean until(BooleanSupplier condition, long deadline) {
        try (Polling pause = new Polling()) {
            while (!condition.getAsBoolean()) {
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
