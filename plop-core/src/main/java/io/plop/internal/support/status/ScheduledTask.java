package io.plop.internal.support.status;

import java.time.Clock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs a task when it is due, on a thread of its own so that a stuck one holds up no other. */
public final class ScheduledTask {
    /** The clock may jump or the machine sleep, so no wait is trusted for longer than this. */
    private static final long LONGEST_MILLIS = 60_000;

    private static final long SHORTEST_MILLIS = 10;
    private static final long RETRY_MILLIS = 1_000;
    private static final long STOP_NANOS = 1_000_000_000;

    private final String name;
    private final Clock clock;
    private final LongUnaryOperator task;
    private volatile @Nullable Thread running;

    /** The task takes the time and gives that of its next run. It may also be run early, and reports its own failures. */
    public ScheduledTask(String name, Clock clock, LongUnaryOperator task) {
        this.name = name;
        this.clock = clock;
        this.task = task;
    }

    public void start(long firstDue) {
        if (running == null) {
            long firstWait = firstDue - clock.millis();
            Thread thread = Threads.daemon(name, () -> run(firstWait));
            running = thread;
            try {
                thread.start();
            } catch (OutOfMemoryError | StackOverflowError noThread) {
                // So that the next start tries again.
                running = null;
                throw noThread;
            }
        }
    }

    private void run(long firstWait) {
        long wait = firstWait;
        while (true) {
            try {
                Thread.interrupted();
                LockSupport.parkNanos(this, Math.max(SHORTEST_MILLIS, Math.min(LONGEST_MILLIS, wait)) * 1_000_000);
                if (!Thread.currentThread().equals(running)) {
                    return;
                }
                long now = clock.millis();
                wait = task.applyAsLong(now) - now;
            } catch (Throwable passing) {
                // Mostly a full heap, where not even a report could be made.
                wait = RETRY_MILLIS;
            }
        }
    }

    /** Ends the runs without waiting for one in progress, so the task itself may call it. */
    public void cancel() {
        Thread thread = running;
        running = null;
        LockSupport.unpark(thread);
    }

    public void stop() {
        Thread thread = running;
        cancel();
        if (thread != null) {
            Polling.until(() -> !thread.isAlive(), System.nanoTime() + STOP_NANOS);
        }
    }
}
