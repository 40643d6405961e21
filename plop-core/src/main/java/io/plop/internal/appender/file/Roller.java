package io.plop.internal.appender.file;

import io.plop.internal.appender.file.rolling.DatedFiles;
import io.plop.internal.appender.file.rolling.Period;
import io.plop.internal.appender.file.rolling.Rolling;
import io.plop.internal.appender.file.rolling.Schedule;
import io.plop.internal.spi.status.Status;
import io.plop.internal.support.file.FileAccess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Opens a log's live file, keeps track of its period, and rolls it. A file with a fixed name is renamed. A dated one is
 * closed, and the next name is opened.
 *
 * <p>A late event goes to the file of its own period, unless a later file has been begun or that one has gone to be
 * compressed. Its {@link LogFile} does the locking.
 */
final class Roller {
    private static final long RETRY_MILLIS = 10_000;

    private final Path path;
    private final LiveFile live;
    private final SharedLock lock;
    private final RotationWatch watch;
    private final Clock clock;
    private final Status status;

    private @Nullable Rolling rolling;
    private @Nullable DatedFiles dated;
    private Schedule schedule = Schedule.NEVER;
    private boolean truncateOnOpen;
    private boolean everOpened;
    private Period period = Schedule.NEVER.around(0);
    private long lastWritten;
    private long newestInBatch = Period.NEVER;
    private long failedAt = Period.NEVER;

    /** The dated files from before this time are written no more. */
    private long finishedUntil = Period.NEVER;

    Roller(Path path, LiveFile live, SharedLock lock, RotationWatch watch, Clock clock, Status status) {
        this.path = path;
        this.live = live;
        this.lock = lock;
        this.watch = watch;
        this.clock = clock;
        this.status = status;
    }

    /** Only a log that has never been open is emptied. */
    void setAppend(boolean append) {
        truncateOnOpen = !everOpened && !append;
    }

    void setRolling(@Nullable Rolling wanted) {
        rolling = wanted;
        dated = wanted == null ? null : wanted.datedFiles().orElse(null);
        schedule = wanted == null ? Schedule.NEVER : wanted.options().schedule();
        enterPeriodOf(lastWritten);
    }

    /** Whether that rolling may give the live file another name. */
    boolean wouldChooseAnew(@Nullable Rolling wanted) {
        return dated != null && !Objects.equals(wanted, rolling);
    }

    boolean rolls() {
        return rolling != null;
    }

    long lastWritten() {
        return lastWritten;
    }

    void ensureOpen(long now) throws IOException {
        if (live.isOpen()) {
            return;
        }
        lock.enter();
        if (dated == null) {
            openFixed(now);
        } else {
            openDated(dated, now);
        }
    }

    private void openFixed(long now) throws IOException {
        File file = path.toFile();
        // What an earlier run left belongs to the period of its last line.
        boolean empty = truncateOnOpen || file.length() == 0;
        open(empty ? timeOf(now) : Math.min(timeOf(now), file.lastModified()), truncateOnOpen);
    }

    private void openDated(DatedFiles files, long now) throws IOException {
        boolean rolled = everOpened;
        boolean setBack = clock.millis() < finishedUntil - Period.SETBACK_MILLIS;
        long millis = setBack ? timeOf(now) : Math.max(timeOf(now), finishedUntil);
        live.moveTo(files.begin(period.dateFor(millis), lock.isGuest()));
        // A journal's replay may open the file of an earlier day, which must not be emptied.
        open(millis, truncateOnOpen && schedule.around(millis).end() > clock.millis());
        finishedUntil = period.start();
        archiveDatedFiles(rolled, rolled);
    }

    private void open(long millis, boolean truncate) throws IOException {
        live.open(truncate);
        truncateOnOpen &= !truncate;
        everOpened = true;
        enterPeriodOf(millis);
    }

    /** The time that picks an event's file. Another process may have rolled it away while the event was queued. */
    private long timeOf(long event) {
        return lock.isGuest() && takesFileAway() ? Math.max(event, clock.millis()) : event;
    }

    private boolean takesFileAway() {
        return rolling != null && rolling.options().takesFileAway();
    }

    private void enterPeriodOf(long millis) {
        lastWritten = millis;
        Period next = (live.isOpen() && !live.isStream() ? schedule : Schedule.NEVER).around(millis);
        period = next.start() == period.start() && next.end() == period.end() ? period : next;
    }

    /** For a file that was empty, and in which another process has written the first lines. */
    void adoptPeriodOfFile(long now) {
        if (rolling != null && dated == null) {
            enterPeriodOf(Math.min(timeOf(now), path.toFile().lastModified()));
        }
    }

    /** An empty file takes the period of events that have waited in a queue or a journal, unless later ones are written. */
    void backdateEmptyFile(long millis) {
        if (millis < period.start()
                && millis >= newestInBatch
                && !live.hasRecords()
                && dated == null
                && !lock.isGuest()) {
            enterPeriodOf(millis);
        }
    }

    /** Whether the open file, grown by that many bytes, still takes an event of that time. */
    boolean takes(int bytes, long millis) {
        return millis < period.end() && !isTooLarge(bytes);
    }

    /** Whether {@link #noteEvent} is all that such a record needs. */
    boolean hasNothingToDo(int length, long millis) {
        return takes(length, millis) && !period.hasJustBegun(millis);
    }

    void noteEvent(long millis) {
        lastWritten = Math.max(lastWritten, millis);
    }

    /** Opens the file for an event of that time, after a roll if one is due. */
    void beforeWrite(long millis) throws IOException {
        ensureOpen(millis);
        boolean otherPeriod = dated == null
                ? millis >= period.end()
                : timeOf(millis) >= period.end() || (period.isSetBack(millis) && period.isSetBack(clock.millis()));
        if (otherPeriod || (rolling != null && rolling.options().checksBeforeWrite() && isTooLarge(0))) {
            roll(millis, true);
            ensureOpen(millis);
        }
    }

    void afterWrite(long millis) {
        noteEvent(millis);
        if (period.hasJustBegun(lastWritten)) {
            setFileTime();
        }
    }

    void afterBatch(long millis) {
        afterWrite(millis);
        newestInBatch = Math.max(newestInBatch, millis);
        keepFileTimeInPeriod();
    }

    /** For a write that a queue has delayed beyond the period's end. */
    void keepFileTimeInPeriod() {
        if (period.end() != Long.MAX_VALUE && clock.millis() >= period.end()) {
            setFileTime();
        }
    }

    /** The file's time tells the next run, or another process, which period its lines belong to. */
    private void setFileTime() {
        boolean unused = live.path().toFile().setLastModified(lastWritten);
    }

    void rollIfTooLarge(long now) {
        if (rolling != null && !rolling.options().checksBeforeWrite() && isTooLarge(0)) {
            roll(now, true);
        }
    }

    private boolean isTooLarge(int more) {
        return rolling != null && !live.isStream() && rolling.options().isTooLarge(live.size() + more);
    }

    /** Whether the timer should look. A file that is not open is lazy, or its last write has failed. */
    boolean mayBeDue(long now) throws IOException {
        return live.isOpen() && (period.isOver(now) || lock.hasHadGuests());
    }

    /** When the timer should look again. */
    long nextDue(long now) {
        long end = (live.isOpen() ? period : schedule.around(now)).end();
        long due = end == Long.MAX_VALUE ? end : end + Period.GRACE_MILLIS;
        return due > now ? due : now + RETRY_MILLIS;
    }

    void rollWithoutEvent(long now) throws IOException {
        ensureOpen(now);
        if (period.isOver(now) && dated != null) {
            // The next file is made when there is an event for it.
            closeForSuccessor();
            finishedUntil = takesFileAway() ? period.end() : finishedUntil;
            dated.end();
            archiveDatedFiles(true, false);
        } else if (period.isOver(now) || isTooLarge(0)) {
            roll(now, false);
        }
    }

    /** A roll that fails costs no event: the file just grows until one succeeds. */
    private void roll(long now, boolean byEvent) {
        try {
            if (dated != null) {
                lock.enter();
                closeForSuccessor();
                ensureOpen(now);
            } else if (!live.hasRecords()) {
                enterPeriodOf(now);
            } else if (Math.abs(now - failedAt) >= RETRY_MILLIS && mayRoll()) {
                closeForSuccessor();
                if (Files.exists(path)) {
                    Objects.requireNonNull(rolling).roll(period.begun(), now, byEvent);
                }
                ensureOpen(now);
            }
        } catch (IOException | RuntimeException failure) {
            failedAt = now;
            status.report("could not roll " + path, failure);
        }
    }

    private boolean mayRoll() throws IOException {
        lock.enter();
        return lock.mayRoll();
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

    /** The next file inherits this one's permissions. */
    private void closeForSuccessor() throws IOException {
        close();
        live.setAccess(FileAccess.of(live.path()));
    }

    void close() throws IOException {
        live.awaitConcurrentWrites();
        watch.reportLosses(lastWritten);
        live.close();
    }
}
