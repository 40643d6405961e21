package io.plop.internal.appender.file.rolling;

import io.plop.internal.support.status.Polling;
import io.plop.internal.support.status.Threads;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The one thread that tends an appender's archives, however many files it has. It runs only while there is work. */
final class ArchiveWorker {
    private static final long RETRY_NANOS = 250_000_000;

    private final Deque<Runnable> jobs = new ArrayDeque<>();
    private volatile boolean running;

    /** A job that is waiting already is done once. If no thread can be had, it waits for the next. */
    synchronized void submit(Runnable job) {
        if (!jobs.contains(job)) {
            jobs.add(job);
        }
        if (!running) {
            Threads.daemon("plop-archiver", this::run).start();
            running = true;
        }
    }

    private void run() {
        for (Runnable job = next(); job != null; job = next()) {
            while (!ranWithRoom(job)) {
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    /** A job reports its own failures, but for a full heap, which passes. */
    private static boolean ranWithRoom(Runnable job) {
        try {
            job.run();
            return true;
        } catch (Throwable failure) {
            return !Threads.isLackOfMemory(failure);
        }
    }

    private synchronized @Nullable Runnable next() {
        Runnable job = jobs.poll();
        running = job != null;
        return job;
    }

    void await(Duration longest) {
        Polling.until(() -> !running, System.nanoTime() + longest.toNanos());
    }
}
