package io.plop.internal.appender.file;

import io.plop.internal.appender.Destination.Frame;
import io.plop.internal.appender.RecordOutput;
import io.plop.internal.appender.file.rolling.DatedFiles;
import io.plop.internal.appender.file.rolling.ProcessLock;
import io.plop.internal.appender.file.rolling.Rolling;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.delivery.journal.PartialWrite;
import io.plop.internal.support.file.FileAccess;
import io.plop.internal.support.status.Status;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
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
final class LogFile implements RecordOutput {
    private static final long RETRY_ROLL_MILLIS = 10_000;
    private static final long WATCH_MILLIS = 1_000;

    private final Path path;
    private final Clock clock;
    private final Status status;
    private final List<Claim> claims = new ArrayList<>();
    private final LiveFile live;
    private @Nullable Rolling rolling;
    private @Nullable DatedFiles dated;
    private @Nullable SharedLock lock;
    private String appender = "";
    private boolean fsync;
    private boolean truncateOnOpen;
    private boolean everOpened;

    private Period period = Period.around(0, null);
    private long watchedAt;
    private long lastWritten;
    private long newestEvent = Period.NEVER;
    private long rollFailedAt = Period.NEVER;

    /** The dated files from before this time are finished, so a late event goes to the one after them. */
    private long finishedUntil = Period.NEVER;

    /** {@code path} is the live file, or the pattern of its names. */
    LogFile(Path path, Clock clock, Status status) {
        this.clock = clock;
        this.path = path;
        this.live = new LiveFile(path);
        this.status = status;
    }

    /** What one appender wants of the file. {@code lock} is for one that rolls or is shared. */
    record Claim(
            Frame frame,
            boolean append,
            @Nullable Rolling rolling,
            ProcessLock.@Nullable Name lock,
            boolean fsync,
            String appender) {}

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
        Rolling wanted = claims.stream()
                .map(Claim::rolling)
                .filter(Objects::nonNull)
                .reduce((older, newer) -> newer)
                .orElse(null);
        try {
            live.setFrame(newest.frame());
            if (dated != null && !Objects.equals(wanted, rolling)) {
                // The new options may choose another name.
                live.close();
            }
            if (lock != null) {
                live.awaitSharers();
                lock.close();
            }
        } catch (IOException failure) {
            status.report("could not close " + path, failure);
        }
        lock = newest.lock() == null ? null : new SharedLock(path, newest.lock(), status);
        appender = newest.appender();
        fsync = newest.fsync();
        rolling = wanted;
        dated = wanted == null ? null : wanted.datedFiles().orElse(null);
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

    void openOrReport(long now) {
        try {
            open(now);
        } catch (IOException failure) {
            status.report("could not open " + path + "; will try again for the first event", failure);
        }
    }

    /** Most records need nothing but the write. Threads make that side by side, and the system appends each one whole. */
    @Override
    public void write(byte[] record, int length, long millis) throws IOException {
        FileOutputStream shared;
        synchronized (this) {
            boolean suspect = live.seemsGone(millis);
            shared = !suspect && needsOnlyWriting(length, millis) ? live.share(length) : null;
            if (shared == null) {
                writeAlone(record, length, millis, suspect);
                return;
            }
            // No call from here to the try, in which the stack could overflow.
            lastWritten = millis > lastWritten ? millis : lastWritten;
        }
        try {
            try {
                shared.write(record, 0, length);
            } finally {
                try {
                    live.endSharing();
                } catch (StackOverflowError noRoom) {
                    synchronized (live) {
                        live.unended++;
                    }
                }
            }
        } catch (IOException failure) {
            synchronized (this) {
                live.abandonIfStill(shared);
            }
            throw failure;
        }
    }

    private boolean needsOnlyWriting(int length, long millis) {
        return !isGuest()
                && !fsync
                && Math.abs(millis - watchedAt) < WATCH_MILLIS
                && millis < period.end()
                && !period.hasJustBegun(millis)
                && !isTooLarge(length);
    }

    private void writeAlone(byte[] record, int length, long millis, boolean suspect) throws IOException {
        try {
            enter();
            prepare(millis, suspect);
            freshLineFor(record, 0, length);
            live.write(record, 0, length);
            live.countUnchecked();
            written(millis);
            rollIfTooLarge(millis);
        } finally {
            leave();
        }
    }

    @Override
    public void write(Batch batch) throws IOException {
        write(batch, batch.size());
    }

    /** Writes the batch up to that index. A write never spans a roll, so a kill leaves one place to look at. */
    synchronized void write(Batch batch, int until) throws IOException {
        try {
            enter();
            while (batch.next() < until) {
                int first = batch.next();
                prepare(batch.millis(first), live.differs());
                goBackTo(batch.millis(first));
                freshLineFor(batch.bytes(), batch.start(first), batch.start(first + 1));
                int end = first + 1;
                while (end < until
                        && batch.millis(end) < period.end()
                        && !isTooLarge(batch.start(end) - batch.start(first))) {
                    end++;
                }
                writeWholeRecords(batch, end);
                written(batch.millis(end - 1));
                newestEvent = Math.max(newestEvent, batch.millis(end - 1));
                dateIfLate();
                batch.done(end);
                rollIfTooLarge(batch.millis(end - 1));
            }
        } finally {
            leave();
        }
    }

    /** A write that fails leaves no part of a record behind, as the file may roll before it can be finished. */
    private void writeWholeRecords(Batch batch, int end) throws IOException {
        long offset = live.size();
        batch.partialWrite(live.path(), offset);
        try {
            live.write(batch.bytes(), batch.start(batch.next()), batch.start(end));
        } catch (IOException failure) {
            if (!live.isStream()) {
                batch.done(new PartialWrite(live.path(), offset).recordsThere(batch, true));
                dateIfLate();
            }
            throw failure;
        }
    }

    private void freshLineFor(byte[] bytes, int start, int end) throws IOException {
        if (lock != null && !lock.isOwner()) {
            // The owner takes no turns, so what looked like a torn line may have been its write in progress.
            live.forgetTornLine();
        }
        live.freshLineFor(bytes, start, end);
    }

    private void dateIfLate() {
        if (period.end() != Long.MAX_VALUE && clock.millis() >= period.end()) {
            dateByLastLine();
        }
    }

    /** An empty file takes the period of events that have waited in a queue or a journal, unless later ones are written. */
    private void goBackTo(long millis) {
        if (millis < period.start() && millis >= newestEvent && !live.hasRecords() && dated == null && !isGuest()) {
            enterPeriodOf(millis);
        }
    }

    /** Rolls a file whose period is over or that other processes have filled, and returns when to ask again. */
    synchronized long rollIfDue(long now) {
        if (rolling == null || claims.isEmpty()) {
            return Long.MAX_VALUE;
        }
        // A file that is not open is lazy, or its last write has failed.
        try {
            if (live.isOpen() && (period.isOver(now) || (lock != null && lock.hasHadGuests()))) {
                rollWithoutEvent(now);
            }
        } catch (IOException | RuntimeException failure) {
            status.report("could not roll " + path, failure);
        }
        long end = live.isOpen() ? period.end() : rolling.periodEnd(now);
        long due = end == Long.MAX_VALUE ? end : end + Period.GRACE_MILLIS;
        return due > now ? due : now + RETRY_ROLL_MILLIS;
    }

    private void rollWithoutEvent(long now) throws IOException {
        try {
            enter();
            watch(now);
            ensureOpen(now);
            if (period.isOver(now) && dated != null) {
                // The next file is made when there is an event for it.
                finish();
                finishedUntil = takesFileAway() ? period.end() : finishedUntil;
                dated.end();
                archiveDatedFiles(true, false);
            } else if (period.isOver(now) || isTooLarge(0)) {
                roll(now, false);
            }
        } finally {
            leave();
        }
    }

    private void enter() throws IOException {
        live.awaitSharers();
        if (isGuest()) {
            // Also if this turn makes it the owner: the one before may have rolled the file.
            watchedAt = Period.NEVER;
            takeTurn();
        }
    }

    private void takeTurn() throws IOException {
        if (lock != null) {
            lock.enter();
        }
    }

    private boolean isGuest() {
        return lock != null && lock.isGuest();
    }

    private void leave() throws IOException {
        if (lock != null) {
            lock.leave();
        }
        if (claims.isEmpty()) {
            // An event after shutdown: nobody is left to close the file later.
            close();
        }
    }

    private void prepare(long millis, boolean suspect) throws IOException {
        if (suspect || Math.abs(millis - watchedAt) >= WATCH_MILLIS) {
            watch(millis);
        }
        ensureOpen(millis);
        // Another process may be compressing a dated file whose time is over.
        boolean over = (dated == null ? millis : present(millis)) >= period.end();
        boolean setBack = dated != null && period.isSetBack(millis) && period.isSetBack(clock.millis());
        if (over || setBack || (rolling != null && rolling.checksBeforeWrite() && isTooLarge(0))) {
            roll(millis, true);
            ensureOpen(millis);
        }
    }

    private void watch(long now) throws IOException {
        boolean wasGuest = watchedAt == Period.NEVER;
        watchedAt = now;
        takeTurn();
        countLostWithFile();
        boolean wasEmpty = !live.hasRecords();
        if (live.isOpen() && live.watch() && rolling != null) {
            if (lock != null && !wasGuest && !lock.isGuest() && !lock.hasHadGuests()) {
                status.report("another process writes to " + path
                        + " too without taking its lock, and rolling may lose its events");
            } else if (wasEmpty && dated == null) {
                enterPeriodOf(Math.min(present(now), path.toFile().lastModified()));
            }
        }
    }

    private void countLostWithFile() {
        long events = live.takeEventsInDoubt(lastWritten, clock);
        if (events > 0) {
            IOException loss = new IOException("up to " + Status.events(events) + " may be lost with it");
            status.counters(appender).addFailed(events, loss);
            status.report(path + " was taken away while it was written", loss);
        }
    }

    private void ensureOpen(long now) throws IOException {
        if (live.isOpen()) {
            return;
        }
        takeTurn();
        boolean rolled = everOpened;
        if (dated != null) {
            boolean setBack = clock.millis() < finishedUntil - Period.SETBACK_MILLIS;
            lastWritten = setBack ? present(now) : Math.max(present(now), finishedUntil);
            live.moveTo(dated.begin(period.dateFor(lastWritten), isGuest()));
        } else {
            File file = path.toFile();
            // What an earlier run left belongs to the period of its last line.
            lastWritten =
                    truncateOnOpen || file.length() == 0 ? present(now) : Math.min(present(now), file.lastModified());
        }
        // A journal's replay may open the file of an earlier day, which must not be emptied.
        boolean truncate = truncateOnOpen
                && (dated == null || Period.around(lastWritten, rolling).end() > clock.millis());
        live.open(truncate, fsync);
        truncateOnOpen &= !truncate;
        everOpened = true;
        enterPeriodOf(lastWritten);
        if (dated != null) {
            finishedUntil = period.start();
            archiveDatedFiles(rolled, rolled);
        }
    }

    private void archiveDatedFiles(boolean rolled, boolean byEvent) {
        try {
            if (mayRoll()) {
                Objects.requireNonNull(rolling).archiveDatedFiles(rolled, byEvent);
            }
        } catch (IOException failure) {
            status.report("could not archive " + path + "; will try again at the next roll", failure);
        }
    }

    private boolean mayRoll() throws IOException {
        takeTurn();
        return lock == null || lock.mayRoll();
    }

    /** Another process may have begun the next period while this one's events were still queued. */
    private long present(long eventTime) {
        return isGuest() && takesFileAway() ? Math.max(eventTime, clock.millis()) : eventTime;
    }

    private boolean takesFileAway() {
        return rolling != null && rolling.takesFileAway();
    }

    private void enterPeriodOf(long millis) {
        lastWritten = millis;
        Period next = Period.around(millis, live.isOpen() && !live.isStream() ? rolling : null);
        period = next.start() == period.start() && next.end() == period.end() ? period : next;
    }

    private void written(long millis) throws IOException {
        if (fsync) {
            live.sync();
        }
        lastWritten = Math.max(lastWritten, millis);
        if (period.hasJustBegun(lastWritten)) {
            dateByLastLine();
        }
    }

    /** For the next run, or another process. */
    private void dateByLastLine() {
        boolean unused = live.path().toFile().setLastModified(lastWritten);
    }

    private boolean isTooLarge(int more) {
        return rolling != null && !live.isStream() && rolling.isTooLarge(live.size() + more);
    }

    private void rollIfTooLarge(long now) {
        if (rolling != null && !rolling.checksBeforeWrite() && isTooLarge(0)) {
            roll(now, true);
        }
    }

    /** A roll that fails costs no event: the file just grows until one succeeds. */
    private void roll(long now, boolean byEvent) {
        if (dated == null && !live.hasRecords()) {
            enterPeriodOf(now);
        } else if (dated != null || Math.abs(now - rollFailedAt) >= RETRY_ROLL_MILLIS) {
            try {
                if (!mayRoll() && dated == null) {
                    return;
                }
                finish();
                if (dated == null && Files.exists(path)) {
                    Objects.requireNonNull(rolling).roll(period.begun(), now, byEvent);
                }
                ensureOpen(now);
            } catch (IOException | RuntimeException failure) {
                rollFailedAt = now;
                status.report("could not roll " + path, failure);
            }
        }
    }

    /** Closes a file that another will follow. */
    private void finish() throws IOException {
        countLostWithFile();
        live.close();
        live.setAccess(FileAccess.of(live.path()));
    }

    private void close() throws IOException {
        try {
            countLostWithFile();
            live.close();
        } finally {
            if (lock != null) {
                lock.close();
            }
        }
    }
}
