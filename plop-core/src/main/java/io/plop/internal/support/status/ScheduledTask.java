package io.plop.internal.support.status;

import io.plop.internal.spi.status.Background;
import java.time.Clock;
import java.util.concurrent.Future;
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

    /** From a start until the next cancel. */
    private @Nullable Series series;

    /** The task takes the time and gives that of its next run. It may also be run early, and reports its own failures. */
    public ScheduledTask(Clock clock, LongUnaryOperator task) {
        this.clock = clock;
        this.task = task;
    }

    /** Does nothing if it has been started. */
    public synchronized void start(long firstDue) {
        if (series == null) {
            Series started = new Series();
            started.runAfter(firstDue - clock.millis());
            series = started;
        }
    }

    /** Ends the runs without waiting for one in progress, so the task itself may call it. */
    public synchronized void cancel() {
        Series ended = series;
        series = null;
        if (ended != null && ended.next != null) {
            ended.next.cancel(false);
        }
    }

    /** Ends the runs, and waits a moment for one in progress. */
    public void stop() {
        cancel();
        Polling.until(() -> !running.isLocked() || running.isHeldByCurrentThread(), System.nanoTime() + STOP_NANOS);
    }

    private final class Series implements Runnable {
        private final Runnable scheduleNext = this::scheduleNext;
        private long waitMillis;

        @Nullable
        Future<?> next;

        void runAfter(long millis) {
            next = Background.after(Math.max(SHORTEST_MILLIS, Math.min(LONGEST_MILLIS, millis)) * 1_000_000, this);
        }

        private boolean isCurrent() {
            synchronized (ScheduledTask.this) {
                return equals(series);
            }
        }

        @Override
        public void run() {
            try {
                running.lock();
                try {
                    if (isCurrent()) {
                        long now = clock.millis();
                        waitMillis = task.applyAsLong(now) - now;
                    }
                } finally {
                    running.unlock();
                }
            } catch (Throwable passing) {
                // Mostly a full heap, where not even a report could be made.
                waitMillis = RETRY_MILLIS;
            }
            Background.whenThereIsMemory(scheduleNext);
        }

        private void scheduleNext() {
            synchronized (ScheduledTask.this) {
                if (isCurrent()) {
                    runAfter(waitMillis);
                }
            }
        }
    }
}
