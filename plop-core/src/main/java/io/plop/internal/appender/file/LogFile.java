package io.plop.internal.appender.file;

import io.plop.internal.appender.RecordOutput;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.delivery.journal.PartialWrite;
import io.plop.internal.spi.status.Status;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes one log for the appenders that have a {@link Claim} on it, so a new configuration takes it over from the old one
 * without truncating it or repeating its header. Around a write, its {@link SharedLock} keeps other processes out, its
 * {@link RotationWatch} notices what other programs have done, and its {@link Roller} opens the right file.
 *
 * <p>This object's monitor guards them all. Code that holds it parks only to wait for another process, so a holder is
 * always running, even if it is a virtual thread.
 */
final class LogFile implements RecordOutput {
    private final Path path;
    private final Status status;
    private final List<Claim> claims = new ArrayList<>();
    private final LiveFile live;
    private final SharedLock lock;
    private final RotationWatch watch;
    private final Roller roller;

    /** {@code path} is the live file, or the pattern of its names. */
    LogFile(Path path, Clock clock, Status status) {
        this.path = path;
        this.status = status;
        this.live = new LiveFile(path);
        this.lock = new SharedLock(path, status);
        this.watch = new RotationWatch(live, lock, clock, status);
        this.roller = new Roller(path, live, lock, watch, clock, status);
    }

    synchronized void acquire(Claim claim) {
        claims.add(claim);
        roller.setAppend(claim.append());
        follow(Claim.inForce(claims));
    }

    synchronized void release(Claim claim) throws IOException {
        claims.remove(claim);
        if (claims.isEmpty()) {
            close();
        } else {
            follow(Claim.inForce(claims));
        }
    }

    private void follow(Claim claim) {
        live.awaitConcurrentWrites();
        live.setFsync(claim.fsync());
        watch.setAppender(claim.appender());
        try {
            try {
                if (!live.hasFrame(claim.frame()) || roller.wouldChooseAnew(claim.rolling())) {
                    roller.close();
                }
            } finally {
                lock.close();
            }
        } catch (IOException failure) {
            status.report("could not close " + path, failure);
        }
        live.setFrame(claim.frame());
        lock.setName(claim.lock());
        roller.setRolling(claim.rolling());
    }

    /** Returns once no write is in progress. */
    synchronized void awaitIdle() {
        live.awaitConcurrentWrites();
    }

    synchronized void open(long now) throws IOException {
        try {
            beginTurn();
            roller.ensureOpen(now);
        } finally {
            endTurn();
        }
    }

    /** Most records need nothing but the write. Threads make that side by side, and the system appends each one whole. */
    @Override
    public void write(byte[] record, int length, long millis) throws IOException {
        FileOutputStream out;
        synchronized (this) {
            boolean suspect = watch.seemsRotated(millis);
            if (suspect || !needsOnlyWriting(length, millis)) {
                writeAlone(record, length, millis, suspect);
                return;
            }
            roller.noteEvent(millis);
            watch.countEvent();
            // No call may come between this one and the try, as a stack overflow there would leave the write unended.
            out = live.beginConcurrentWrite(length);
        }
        try {
            try {
                out.write(record, 0, length);
            } finally {
                try {
                    live.endConcurrentWrite();
                } catch (StackOverflowError noRoom) {
                    synchronized (live) {
                        live.endedWithoutStack++;
                    }
                }
            }
        } catch (IOException failure) {
            synchronized (this) {
                live.abandonIfStill(out);
            }
            throw failure;
        }
    }

    private boolean needsOnlyWriting(int length, long millis) {
        return live.takesConcurrentWrites()
                && !lock.isGuest()
                && !watch.isCheckDue(millis)
                && roller.hasNothingToDo(length, millis);
    }

    private void writeAlone(byte[] record, int length, long millis, boolean suspect) throws IOException {
        try {
            beginTurn();
            prepare(millis, suspect);
            endTornLine(record, 0, length);
            live.write(record, 0, length);
            watch.countEvent();
            live.syncIfAsked();
            roller.afterWrite(millis);
            roller.rollIfTooLarge(millis);
        } finally {
            endTurn();
        }
    }

    @Override
    public void write(Batch batch) throws IOException {
        write(batch, batch.size());
    }

    /** Writes the batch up to that index. A write never spans a roll, so a kill leaves one place to look at. */
    synchronized void write(Batch batch, int until) throws IOException {
        try {
            beginTurn();
            while (batch.next() < until) {
                int first = batch.next();
                prepare(batch.millis(first), live.hasOtherSize());
                roller.backdateEmptyFile(batch.millis(first));
                endTornLine(batch.bytes(), batch.start(first), batch.start(first + 1));
                int end = first + 1;
                while (end < until && roller.takes(batch.start(end) - batch.start(first), batch.millis(end))) {
                    end++;
                }
                writeWholeRecords(batch, end);
                live.syncIfAsked();
                roller.afterBatch(batch.millis(end - 1));
                batch.done(end);
                roller.rollIfTooLarge(batch.millis(end - 1));
            }
        } finally {
            endTurn();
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
                roller.keepFileTimeInPeriod();
            }
            throw failure;
        }
    }

    private void endTornLine(byte[] bytes, int start, int end) throws IOException {
        if (lock.isOwner()) {
            live.endTornLine(bytes, start, end);
        } else {
            // The owner takes no turns, so what looked like a torn line may have been its write in progress.
            live.forgetTornLine();
        }
    }

    /** Rolls a file whose period is over or that other processes have filled, and returns when to ask again. */
    synchronized long rollIfDue(long now) {
        if (!roller.rolls() || claims.isEmpty()) {
            return Long.MAX_VALUE;
        }
        try {
            if (roller.mayBeDue(now)) {
                rollWithoutEvent(now);
            }
        } catch (IOException | RuntimeException failure) {
            status.report("could not roll " + path, failure);
        }
        return roller.nextDue(now);
    }

    private void rollWithoutEvent(long now) throws IOException {
        try {
            beginTurn();
            checkFile(now);
            roller.rollWithoutEvent(now);
        } finally {
            endTurn();
        }
    }

    private void prepare(long millis, boolean suspect) throws IOException {
        if (suspect || watch.isCheckDue(millis)) {
            checkFile(millis);
        }
        roller.beforeWrite(millis);
    }

    private void checkFile(long now) throws IOException {
        boolean wasEmpty = !live.hasRecords();
        if (watch.check(now, roller.lastWritten()) && wasEmpty) {
            roller.adoptPeriodOfFile(now);
        }
    }

    /** Has the file to itself until {@link #endTurn}, but for an owner in another process. */
    private void beginTurn() throws IOException {
        live.awaitConcurrentWrites();
        if (lock.isGuest()) {
            // Also if this turn makes it the owner: the one before may have rolled the file.
            watch.expectOtherWriters();
            lock.enter();
        }
    }

    private void endTurn() throws IOException {
        lock.leave();
        if (claims.isEmpty()) {
            // An event after shutdown: nobody is left to close the file later.
            close();
        }
    }

    private void close() throws IOException {
        try {
            roller.close();
        } finally {
            lock.close();
        }
    }
}
