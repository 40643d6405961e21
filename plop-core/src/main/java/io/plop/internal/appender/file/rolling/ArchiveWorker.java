package io.plop.internal.appender.file.rolling;

import io.plop.internal.support.status.Polling;
import io.plop.internal.support.status.Threads;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The one thread that tends an appender's archives, however many files it has. It runs only while there is work. */
final class ArchiveWorker {
    private static final long RETRY_NANOS = 250_000_000;

    private static final int BUSY_JOBS = 1024;

    private final Map<Object, Runnable> jobs = new LinkedHashMap<>();
    private final Map<Path, Archiver> rolled = new ConcurrentHashMap<>();
    private volatile boolean running;

    /** The logs that have rolled since they were last pruned. */
    Map<Path, Archiver> rolled() {
        return rolled;
    }

    /** Whether so many jobs wait that one which a later roll or start would make up for is better left out. */
    synchronized boolean isBusy() {
        return jobs.size() >= BUSY_JOBS;
    }

    /** Of the jobs that wait with one key, only the first is done. If no thread can be had, it waits for the next. */
    synchronized void submit(Object key, Runnable job) {
        jobs.putIfAbsent(key, job);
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
        running = !jobs.isEmpty();
        return running ? jobs.remove(jobs.keySet().iterator().next()) : null;
    }

    void await(Duration longest) {
        Polling.until(() -> !running, System.nanoTime() + longest.toNanos());
    }
}
