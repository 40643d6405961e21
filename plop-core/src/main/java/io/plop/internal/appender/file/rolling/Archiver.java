package io.plop.internal.appender.file.rolling;

import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.status.Threads;
import io.plop.internal.support.status.Polling;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Archives and prunes one log's files, one thread and one process at a time. */
final class Archiver {
    /** The logs that a thread is working on, as the appenders of an old and a new configuration may have the same. */
    private static final Set<Path> IN_WORK = ConcurrentHashMap.newKeySet();

    private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

    private final Path file;
    private final PendingArchives unarchived;
    private final ArchiveNames names;
    private final RollingOptions options;
    private final ProcessLock.Name lockName;
    private final RetentionClock clock;
    private final long lastRun;
    private final Status status;

    interface Condition {
        boolean holds() throws IOException;
    }

    private interface Step {
        void run() throws IOException;
    }

    /** {@code file} is the live file, or the pattern of its names. */
    Archiver(
            Path file,
            PendingArchives unarchived,
            ArchiveNames names,
            RollingOptions options,
            ProcessLock.Name lockName,
            Clock clock,
            Status status) {
        this.file = file;
        this.unarchived = unarchived;
        this.names = names;
        this.options = options;
        this.lockName = lockName;
        this.clock = new RetentionClock(clock, System::nanoTime, options.schedule());
        this.lastRun = options.retention().limitsAge() ? file.toFile().lastModified() : 0;
        this.status = status;
    }

    /** Has what is waiting archived in the background, as listing, renaming and deleting may all take long. */
    void request() {
        // A sifted file gets a new Archiver each time it is opened, so the path is the job's key. Dated files wait in
        // a list that only this one has.
        submit(unarchived instanceof DatedFiles ? this : file, this::work);
    }

    void requestAfterRoll(boolean byEvent) {
        if (byEvent) {
            clock.noteRollByEvent();
        }
        options.worker().rolled().put(file, this);
        request();
    }

    /** Requests work that may be skipped, as the next roll does it too. The condition is tested in the background. */
    void requestIf(String occasion, Condition condition) {
        if (!options.worker().isBusy()) {
            submit(
                    List.of(file, occasion),
                    () -> attempt("archive", () -> {
                        if (condition.holds()) {
                            work();
                        }
                    }));
        }
    }

    void submit(Object key, Runnable work) {
        try {
            options.worker().submit(key, work);
        } catch (OutOfMemoryError noThread) {
            status.report("could not archive " + file + "; will try again at the next roll", noThread);
        }
    }

    private void work() {
        options.worker().rolled().remove(file);
        attempt("archive", () -> {
            // It prunes also after a failure, as that may be what frees a full disk.
            Step archiveAndPrune = () -> prune(attempt("archive", () -> unarchived.archive(this::pruneRolledLogs)));
            if (!runLocked(LONGEST_WAIT, archiveAndPrune)) {
                throw new IOException("another process or appender keeps " + lockName.file());
            }
        });
    }

    /** Returns false if another thread or process has kept the archives for that long. */
    private boolean runLocked(Duration wait, Step step) throws IOException {
        // Threads cannot take turns by the lock file, as POSIX drops a lock when any of them closes it.
        if (!Polling.until(() -> IN_WORK.add(file), System.nanoTime() + wait.toNanos())) {
            return false;
        }
        try (ProcessLock lock = new ProcessLock(lockName)) {
            if (!lock.acquire(wait)) {
                return false;
            }
            step.run();
            lock.tidy();
            return true;
        } finally {
            IN_WORK.remove(file);
        }
    }

    /** In a flood, files roll faster than they are compressed: this log's, and those of the appender's other MDC values. */
    private void pruneRolledLogs() {
        Map<Path, Archiver> rolled = options.worker().rolled();
        for (Path log : List.copyOf(rolled.keySet())) {
            Archiver archiver = rolled.remove(log);
            if (log.equals(file)) {
                prune(true);
            } else if (archiver != null && options.retention().hasLimits()) {
                // It must not wait while it holds this log's lock. Whoever has the other's will prune.
                attempt("prune the archives of", () -> archiver.runLocked(Duration.ZERO, () -> archiver.prune(true)));
            }
        }
    }

    /**
     * Files that wait for compression count against the limits. Unless archiving has failed, the newest and the one being
     * compressed are spared: a file that is about to shrink should not push out many compressed ones.
     */
    private void prune(boolean archiving) {
        if (options.retention().hasLimits()) {
            attempt("prune the archives of", () -> {
                // In this order, so that a file which rolls in between is spared or not seen.
                List<Path> stranded = new ArrayList<>(unarchived.stranded());
                List<Path> waiting = archiving ? unarchived.waiting() : List.of();
                List<Path> spared =
                        waiting.isEmpty() ? waiting : List.of(waiting.get(0), waiting.get(waiting.size() - 1));
                stranded.removeAll(spared);
                options.retention()
                        .prune(
                                stranded,
                                names,
                                archive -> options.mayPrune(archive) && !spared.contains(archive),
                                options.schedule(),
                                clock,
                                lastRun);
            });
        }
    }

    private boolean attempt(String verb, Step step) {
        try {
            step.run();
            return true;
        } catch (Throwable failure) {
            if (failure instanceof Error error && Threads.isLackOfMemory(error)) {
                // The worker tries again when there is room.
                throw error;
            }
            status.report("could not " + verb + " " + file + "; will try again at the next roll", failure);
            return false;
        }
    }
}
