package io.plop.internal.appender.file.rolling;

import io.plop.internal.spi.status.Background;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Runs the jobs on an appender's archives one after another, in Plop's pool, however many files the appender has. */
final class ArchiveWorker {

    private static final int BUSY_JOBS = 1024;

    private final Map<Object, Runnable> jobs = new LinkedHashMap<>();
    private final Map<Path, Rolling> rolled = new ConcurrentHashMap<>();
    private boolean running;
    private volatile Future<?> lastRun = CompletableFuture.completedFuture(null);

    /** The logs that have rolled since they were last pruned. */
    Map<Path, Rolling> rolled() {
        return rolled;
    }

    /** Whether so many jobs wait that optional ones should be skipped. */
    synchronized boolean isBusy() {
        return jobs.size() >= BUSY_JOBS;
    }

    /** A job reports its own failures. It is dropped if one with that key is waiting. If no thread can be had, it runs with the next one submitted. */
    synchronized void submit(Object key, Runnable job) {
        jobs.putIfAbsent(key, job);
        // A run that has ended with jobs left has died of a full heap.
        if (!running || lastRun.isDone()) {
            lastRun = Background.pool().submit(this::run);
            running = true;
        }
    }

    private void run() {
        for (Runnable job = next(); job != null; job = next()) {
            Background.whenThereIsMemory(job);
        }
    }

    private synchronized @Nullable Runnable next() {
        running = !jobs.isEmpty();
        return running ? jobs.remove(jobs.keySet().iterator().next()) : null;
    }

    void await(Duration longest) {
        Background.await(lastRun, longest.toNanos());
    }
}
