package io.plop.internal.appender;

import io.plop.internal.appender.Destination.Frame;
import io.plop.internal.appender.file.rolling.ProcessLock;
import io.plop.internal.appender.file.rolling.Rolling;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.support.status.Status;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One log on disk, and when it rolls. A new configuration takes it over from the old one without truncating it or
 * repeating its header.
 *
 * <p>It locks with a monitor around code that parks only to wait for another process, so a holder is always running,
 * even if it is a virtual thread.
 */
final class LogFile {
    private static final long RETRY_ROLL_MILLIS = 10_000;
    private static final long WATCH_MILLIS = 1_000;
    private static final Duration LOCK_WAIT = Duration.ofSeconds(5);

    /** The timer leaves this long for a period's last events, which may still be in a queue. */
    private static final long GRACE_MILLIS = 250;

    /** A clock that goes back by less than this has only been adjusted. */
    private static final long SETBACK_MILLIS = 60_000;

    /** The time that the system gives a file may lag the clock by a few ticks. */
    private static final long FILE_TIME_LAG_MILLIS = 50;

    private final Path path;
    private final LiveFile live;
    private final Clock clock;
    private final Status status;
    private final List<Claim> claims = new ArrayList<>();
    private @Nullable Rolling rolling;
    private @Nullable ProcessLock lock;
    private boolean lockIsStuck;
    private boolean fsync;
    private boolean truncateOnOpen;
    private boolean everOpened;

    private long watchedAt;
    private long lastWritten;
    private long periodStart = Long.MIN_VALUE / 2;
    private long periodEnd = Long.MAX_VALUE;
    private long rollFailedAt = Long.MIN_VALUE / 2;

    LogFile(Path path, Clock clock, Status status) {
        this.clock = clock;
        this.path = path;
        this.live = new LiveFile(path);
        this.status = status;
    }

    /** What one appender wants of the file. */
    record Claim(Frame frame, boolean append, @Nullable Rolling rolling, FileOptions options) {}

    /** Returns once no one else is inside. */
    synchronized void awaitTurn() {
        live.awaitSharers();
    }

    synchronized void acquire(Claim claim) {
        claims.add(claim);
        truncateOnOpen = !everOpened && !claim.append();
        followClaims();
    }

    synchronized void release(Claim claim) throws IOException {
        claims.remove(claim);
        if (claims.isEmpty()) {
            close();
        } else {
            followClaims();
        }
    }

    /** The newest claim has its way, and the newest that rolls gives the rolling. */
    private void followClaims() {
        Claim newest = claims.get(claims.size() - 1);
        try {
            live.setFrame(newest.frame());
            if (lock != null) {
                lock.close();
            }
        } catch (IOException failure) {
            status.report("could not close " + path, failure);
        }
        lock = newest.options().shared() ? new ProcessLock(newest.options().companion(".lock")) : null;
        fsync = newest.options().fsync();
        rolling = claims.stream()
                .map(Claim::rolling)
                .filter(Objects::nonNull)
                .reduce((older, newer) -> newer)
                .orElse(null);
        enterPeriodOf(lastWritten);
    }

    synchronized void open(long now) throws IOException {
        try {
            enter();
            ensureOpen(now);
        } finally {
            leave();
        }
    }

    /** Most records need nothing but the write. Threads make that side by side, and the system appends each one whole. */
    void write(byte[] record, int length, long millis) throws IOException {
        FileOutputStream shared;
        synchronized (this) {
            shared = needsOnlyWriting(length, millis) ? live.share(length) : null;
            if (shared == null) {
                writeAlone(record, length, millis);
                return;
            }
            lastWritten = Math.max(lastWritten, millis);
        }
        try {
            live.writeShared(shared, record, length);
        } catch (IOException failure) {
            synchronized (this) {
                live.abandonIfStill(shared);
            }
            throw failure;
        }
    }

    private boolean needsOnlyWriting(int length, long millis) {
        return lock == null
                && !fsync
                && Math.abs(millis - watchedAt) < WATCH_MILLIS
                && millis < periodEnd
                && millis - periodStart >= FILE_TIME_LAG_MILLIS
                && !isTooLarge(length);
    }

    private void writeAlone(byte[] record, int length, long millis) throws IOException {
        try {
            enter();
            prepare(millis, false);
            live.freshLineFor(record, 0, length);
            live.write(record, 0, length);
            written(millis);
            rollIfTooLarge(millis);
        } finally {
            leave();
        }
    }

    /** Writes the batch up to that index. A write never spans a roll, so a kill leaves one place to look at. */
    synchronized void write(Batch batch, int until) throws IOException {
        try {
            enter();
            while (batch.next() < until) {
                int first = batch.next();
                prepare(batch.millis(first), live.differs());
                live.freshLineFor(batch.bytes(), batch.start(first), batch.start(first + 1));
                int end = first + 1;
                while (end < until
                        && batch.millis(end) < periodEnd
                        && !isTooLarge(batch.start(end) - batch.start(first))) {
                    end++;
                }
                batch.landing(path, live.size());
                live.write(batch.bytes(), batch.start(first), batch.start(end));
                written(batch.millis(end - 1));
                batch.done(end);
                rollIfTooLarge(batch.millis(end - 1));
            }
        } finally {
            leave();
        }
    }

    /** Rolls a file whose period is over, and returns when to ask again. */
    synchronized long rollIfDue(long now) {
        if (rolling == null || claims.isEmpty()) {
            return Long.MAX_VALUE;
        }
        // A file that is not open is lazy, or in the middle of a failed write that has to be finished first.
        if (live.isOpen() && isOutsidePeriod(now)) {
            try {
                try {
                    enter();
                    watch(now);
                    ensureOpen(now);
                    if (isOutsidePeriod(now)) {
                        roll(now);
                    }
                } finally {
                    leave();
                }
            } catch (IOException | RuntimeException failure) {
                status.report("could not roll " + path, failure);
            }
        }
        long end = live.isOpen() ? periodEnd : rolling.periodEnd(now);
        return end == Long.MAX_VALUE ? end : end + GRACE_MILLIS > now ? end + GRACE_MILLIS : now + RETRY_ROLL_MILLIS;
    }

    private boolean isOutsidePeriod(long now) {
        return now - GRACE_MILLIS >= periodEnd || now < periodStart - SETBACK_MILLIS;
    }

    /** If another process hangs with the lock, whole records are still appended, but nothing is rolled. */
    private void enter() throws IOException {
        live.awaitSharers();
        if (lock != null) {
            lockIsStuck = !lock.acquire(lockIsStuck ? Duration.ZERO : LOCK_WAIT);
            if (lockIsStuck) {
                status.report(
                        "another process keeps the lock on " + path + ", so it is written without and not rolled");
            }
        }
    }

    private void leave() throws IOException {
        if (lock != null) {
            lock.release();
        }
        if (claims.isEmpty()) {
            // An event after shutdown: nobody is left to close the file later.
            close();
        }
    }

    private void prepare(long millis, boolean suspect) throws IOException {
        if (suspect || lock != null || Math.abs(millis - watchedAt) >= WATCH_MILLIS) {
            watch(millis);
        }
        ensureOpen(millis);
        if (millis >= periodEnd) {
            roll(millis);
            ensureOpen(millis);
        }
    }

    private void watch(long now) throws IOException {
        watchedAt = now;
        boolean wasEmpty = !live.hasRecords();
        if (live.isOpen() && live.watch() && rolling != null) {
            if (lock == null) {
                status.report("another process writes to " + path
                        + " too, and rolling will lose its events; set shared: true in both");
            } else if (wasEmpty) {
                enterPeriodOf(Math.min(present(now), path.toFile().lastModified()));
            }
        }
    }

    private void ensureOpen(long now) throws IOException {
        if (!live.isOpen()) {
            File file = path.toFile();
            // What an earlier run left belongs to the period of its last line.
            lastWritten =
                    truncateOnOpen || file.length() == 0 ? present(now) : Math.min(present(now), file.lastModified());
            live.open(truncateOnOpen, fsync);
            truncateOnOpen = false;
            everOpened = true;
            enterPeriodOf(lastWritten);
        }
    }

    /** Another process may have begun the next period while this one's events were still queued. */
    private long present(long eventTime) {
        return lock == null ? eventTime : Math.max(eventTime, clock.millis());
    }

    private void enterPeriodOf(long millis) {
        lastWritten = millis;
        periodEnd = rolling == null || !live.isOpen() ? Long.MAX_VALUE : rolling.periodEnd(millis);
        periodStart = rolling == null || periodEnd == Long.MAX_VALUE ? Long.MIN_VALUE / 2 : rolling.periodStart(millis);
    }

    private void written(long millis) throws IOException {
        if (fsync) {
            live.sync();
        }
        lastWritten = Math.max(lastWritten, millis);
        if (lastWritten - periodStart < FILE_TIME_LAG_MILLIS) {
            // Else the file could seem to be of the period before, to the next run or another process.
            boolean unused = path.toFile().setLastModified(lastWritten);
        }
    }

    private boolean isTooLarge(int more) {
        return rolling != null && rolling.isTooLarge(live.size() + more);
    }

    private void rollIfTooLarge(long now) {
        if (isTooLarge(0)) {
            roll(now);
        }
    }

    /** A roll that fails costs no event: the file just grows until one succeeds. */
    private void roll(long now) {
        if (!live.hasRecords()) {
            enterPeriodOf(now);
        } else if (Math.abs(now - rollFailedAt) >= RETRY_ROLL_MILLIS && (lock == null || lock.isHeld())) {
            try {
                live.close();
                if (Files.exists(path)) {
                    Objects.requireNonNull(rolling).roll(periodEnd, now);
                }
                ensureOpen(now);
            } catch (IOException | RuntimeException failure) {
                rollFailedAt = now;
                status.report("could not roll " + path, failure);
            }
        }
    }

    private void close() throws IOException {
        try {
            live.close();
        } finally {
            if (lock != null) {
                lock.close();
            }
        }
    }
}
