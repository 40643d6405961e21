package io.plop.internal.support.status;

import io.plop.internal.spi.status.Background;
import java.time.Clock;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs a task in the {@link Background} whenever a clock says that it is due. */
public final class ScheduledTask {
    /** The clock may jump or the machine sleep, so no wait is trusted for longer than this. */
    private static final long LONGEST_MILLIS = 60_000;

    private static final long SHORTEST_MILLIS = 10;
    private static final long RETRY_MILLIS = 1_000;
    private static final long STOP_NANOS = 1_000_000_000;

    private final Clock clock;
    private final LongUnaryOperator task;
    private final ReentrantLock running = new ReentrantLock();
    private @Nullable Future<?> next;

    /** Each cancel begins a new series, and the runs of earlier ones do nothing. */
    private final AtomicLong series = new AtomicLong();

    /** The task takes the time and gives that of its next run. It may also be run early, and reports its own failures. */
    public ScheduledTask(Clock clock, LongUnaryOperator task) {
        this.clock = clock;
        this.task = task;
    }

    /** Does nothing if it has been started. */
    public synchronized void start(long firstDue) {
        if (next == null) {
            schedule(series.get(), firstDue - clock.millis());
        }
    }

    /** Ends the runs without waiting for one in progress, so the task itself may call it. */
    public synchronized void cancel() {
        series.incrementAndGet();
        if (next != null) {
            next.cancel(false);
            next = null;
        }
    }

    /** Ends the runs, and waits a moment for one in progress. */
    public void stop() {
        cancel();
        Polling.until(() -> !running.isLocked() || running.isHeldByCurrentThread(), System.nanoTime() + STOP_NANOS);
    }

    private synchronized void schedule(long ofSeries, long millis) {
        if (ofSeries == series.get()) {
            Runnable runAndSchedule = () -> schedule(ofSeries, run(ofSeries));
            long nanos = Math.max(SHORTEST_MILLIS, Math.min(LONGEST_MILLIS, millis)) * 1_000_000;
            next = Background.after(nanos, () -> Background.whenThereIsMemory(runAndSchedule));
        }
    }

    /** Returns how long to wait for the next run. */
    private long run(long ofSeries) {
        running.lock();
        try {
            long now = clock.millis();
            return ofSeries == series.get() ? task.applyAsLong(now) - now : 0;
        } catch (Throwable passing) {
            // Mostly a full heap, where not even a report could be made.
            return RETRY_MILLIS;
        } finally {
            running.unlock();
        }
    }
}
