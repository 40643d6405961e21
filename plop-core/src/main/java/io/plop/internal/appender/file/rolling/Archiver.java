package io.plop.internal.appender.file.rolling;

import io.plop.internal.support.status.Status;
import io.plop.internal.support.status.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Archives and prunes one log's files, one thread and one process at a time. */
final class Archiver {
    /** By log, because the appenders of an old and a new configuration may tend the same files. */
    private static final Map<Path, Turn> TURNS = new ConcurrentHashMap<>();

    private final Path file;
    private final PendingArchives unarchived;
    private final ArchiveNames names;
    private final RollingOptions options;
    private final @Nullable Path lockFile;
    private final Clock clock;
    private final Status status;
    private final Runnable job = this::work;

    interface Condition {
        boolean holds() throws IOException;
    }

    private interface Step {
        void run() throws IOException;
    }

    /** A monitor that is forgotten when nobody wants it, since files that are named by the MDC come and go. */
    private record Turn(Object monitor, int wanted) {}

    /** {@code file} is the live file, or the pattern of its names. */
    Archiver(
            Path file,
            PendingArchives unarchived,
            ArchiveNames names,
            RollingOptions options,
            @Nullable Path lockFile,
            Clock clock,
            Status status) {
        this.file = file;
        this.unarchived = unarchived;
        this.names = names;
        this.options = options;
        this.lockFile = lockFile;
        this.clock = clock;
        this.status = status;
    }

    /** Has what is waiting archived in the background, as listing, renaming and deleting may all take long. */
    void request() {
        submit(job);
    }

    /** Finishes what an earlier run left undone, if anything. Even looking for that is left to the background. */
    void requestIf(Condition condition) {
        submit(() -> attempt("archive", () -> {
            if (condition.holds()) {
                work();
            }
        }));
    }

    void submit(Runnable work) {
        try {
            options.worker().submit(work);
        } catch (OutOfMemoryError noThread) {
            status.report("could not archive " + file + "; will try again at the next roll", noThread);
        }
    }

    private void work() {
        Turn turn = Objects.requireNonNull(TURNS.merge(
                file, new Turn(new Object(), 1), (held, unused) -> new Turn(held.monitor(), held.wanted() + 1)));
        try {
            synchronized (turn.monitor()) {
                attempt("archive", this::workUnderLockFile);
            }
        } finally {
            TURNS.computeIfPresent(
                    file, (unused, held) -> held.wanted() == 1 ? null : new Turn(held.monitor(), held.wanted() - 1));
        }
    }

    private void workUnderLockFile() throws IOException {
        try (ProcessLock lock = lockFile == null ? null : new ProcessLock(lockFile)) {
            if (lock != null && !lock.acquire(Duration.ofMinutes(10))) {
                throw new IOException("another process keeps " + lockFile);
            }
            boolean archived = attempt("archive", unarchived::archive);
            // Also after a failure: pruning may be what frees a full disk.
            attempt(
                    "prune the archives of",
                    () -> options.retention()
                            .prune(
                                    archived ? List.of() : unarchived.stranded(),
                                    names,
                                    options::mayPrune,
                                    options.schedule(),
                                    clock.millis()));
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
