package io.plop.internal.appender.file;

import io.plop.internal.appender.file.rolling.ProcessLock;
import io.plop.internal.support.status.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** The lock on a {@code shared} log. If another process hangs with it, whole records are still appended, but nothing is rolled. */
final class SharedLock {
    private static final Duration WAIT = Duration.ofSeconds(5);

    private final Path log;
    private final ProcessLock lock;
    private final Status status;
    private boolean stuck;

    SharedLock(Path log, Path lockFile, Status status) {
        this.log = log;
        this.lock = new ProcessLock(lockFile);
        this.status = status;
    }

    void enter() throws IOException {
        stuck = !lock.acquire(stuck ? Duration.ZERO : WAIT);
        if (stuck) {
            status.report("another process keeps the lock on " + log + ", so it is written without and not rolled");
        }
    }

    boolean isHeld() {
        return lock.isHeld();
    }

    void leave() throws IOException {
        lock.release();
    }

    void close() throws IOException {
        lock.close();
    }
}
