package io.plop.internal.spi.status;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;

/**
 * Plop's one scheduler and one pool. The scheduler only hands tasks to the pool, which has a thread for each, so a stuck
 * task holds up no other. Idle threads end, so nothing has to be shut down.
 */
public final class Background {
    private static final long IDLE_SECONDS = 1;
    private static final long RETRY_NANOS = 100_000_000;

    private static final ExecutorService POOL = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, IDLE_SECONDS, SECONDS, new SynchronousQueue<>(), work -> thread("plop-worker", work));
    private static final ScheduledThreadPoolExecutor SCHEDULER =
            new ScheduledThreadPoolExecutor(1, work -> thread("plop-scheduler", work));
    private static final Runnable REPLACE_SCHEDULER = SCHEDULER::prestartCoreThread;

    static {
        SCHEDULER.setKeepAliveTime(IDLE_SECONDS, SECONDS);
        SCHEDULER.allowCoreThreadTimeOut(true);
        SCHEDULER.setRemoveOnCancelPolicy(true);
        // The JDK needs memory to link the code of its first task, and a timer may first fall due when there is none.
        Future<?> unused = after(0, () -> LockSupport.parkNanos(1));
    }

    private Background() {}

    /** Even waiting takes memory, and the JDK cannot replace a thread that has died for the lack of it. */
    private static Thread thread(String name, Runnable work) {
        return Threads.daemon(name, () -> {
            try {
                work.run();
            } catch (OutOfMemoryError full) {
                whenThereIsMemory(REPLACE_SCHEDULER);
            }
        });
    }

    public static ExecutorService pool() {
        return POOL;
    }

    /** Cancelling the result does not stop a task that has begun. */
    public static Future<?> after(long nanos, Runnable task) {
        Runnable handOver = () -> POOL.execute(task);
        return SCHEDULER.schedule(() -> whenThereIsMemory(handOver), nanos, NANOSECONDS);
    }

    /** Repeats a step until the heap has room for it, as a timer must outlast a full heap. */
    public static void whenThereIsMemory(Runnable step) {
        while (true) {
            try {
                step.run();
                return;
            } catch (Error failure) {
                if (!Threads.isLackOfMemory(failure)) {
                    throw failure;
                }
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    /** Runs a task that may hang, and returns whether it ended in time. A late one runs on. */
    public static boolean runWithin(long nanos, Runnable task) {
        return await(POOL.submit(task), nanos);
    }

    /** Returns whether the task ended in time, well or not. The caller's interrupt is kept, and does not end the wait. */
    public static boolean await(Future<?> task, long nanos) {
        long deadline = System.nanoTime() + nanos;
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    task.get(deadline - System.nanoTime(), NANOSECONDS);
                    return true;
                } catch (InterruptedException kept) {
                    interrupted = true;
                } catch (ExecutionException | TimeoutException failedOrLate) {
                    return task.isDone();
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
