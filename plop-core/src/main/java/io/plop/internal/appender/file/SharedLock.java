package io.plop.internal.appender.file;

import io.plop.internal.appender.file.rolling.ProcessLock;
import io.plop.internal.spi.status.Status;
import io.plop.internal.support.status.StackRoom;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How the processes that write one log keep a roll from taking it from under each other. Only the log's owner rolls it, so
 * the owner can write without the lock, and all others take a turn for each write. The first process stays the owner until
 * it closes the log; one that is {@code shared} is the owner only during its turn.
 *
 * <p>If another process hangs in its turn, whole records are still appended, but nothing is rolled. A log that needs
 * no lock is always its own owner.
 */
final class SharedLock {
    private static final Duration WAIT = Duration.ofSeconds(5);
    private static final int SPARE_FRAMES = 400;

    private final Path log;
    private final Status status;
    private @Nullable ProcessLock lock;
    private boolean shared;
    private boolean entered;
    private boolean stuck;
    private boolean owner;

    SharedLock(Path log, Status status) {
        this.log = log;
        this.status = status;
    }

    /** Names the lock file, or none, while this is closed. */
    void setName(ProcessLock.@Nullable Name name) {
        lock = name == null ? null : new ProcessLock(name);
        shared = name != null && name.shared();
        stuck = false;
    }

    /** Takes a turn, unless it has one. */
    void enter() throws IOException {
        if (entered || lock == null) {
            return;
        }
        // A stack overflow inside the JDK's locking would leave the lock taken for good, so provoke it here instead.
        StackRoom.require(SPARE_FRAMES);
        stuck = !lock.acquire(stuck ? Duration.ZERO : WAIT);
        entered = true;
        if (stuck) {
            status.report("another process keeps the lock on " + log + ", so it is written without and not rolled");
        } else {
            owner = lock.own(log);
        }
    }

    /** Whether another process may roll the log, so that each write needs a turn. */
    boolean isGuest() {
        return shared || !isOwner();
    }

    boolean isOwner() {
        return lock == null || owner;
    }

    boolean mayRoll() {
        return lock == null || (entered && !stuck && owner);
    }

    /** Whether another process has written the log in turns, and left the rolling to this one. */
    boolean hasHadGuests() throws IOException {
        return lock != null && !isGuest() && lock.hasHadGuests();
    }

    /** Whether this process owns the log by its lock, and no other has asked for a turn. */
    boolean knowsNoOtherWriter() throws IOException {
        return lock != null && !isGuest() && !lock.hasHadGuests();
    }

    void leave() throws IOException {
        if (entered && lock != null) {
            entered = false;
            if (shared) {
                owner = false;
                lock.disown();
            }
            lock.release();
        }
    }

    /** Not during a turn. */
    void close() throws IOException {
        if (lock == null) {
            return;
        }
        try (ProcessLock closing = lock) {
            if (owner && closing.acquire(Duration.ZERO) && closing.own(log)) {
                closing.tidy();
            }
        } finally {
            owner = false;
        }
    }
}
