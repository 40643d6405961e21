package io.plop.internal.appender.file;

import io.plop.internal.appender.file.rolling.Period;
import io.plop.internal.spi.status.Status;
import io.plop.internal.support.file.SpecialFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.stream.Stream;

/**
 * Notices that another program has moved, deleted or truncated the live file, and counts the events that this may have
 * cost. A busy log does not feel it: the first event of a millisecond takes a quick look at the length of the file at the
 * path, and a full check follows if that has shrunk, and once a second. Its {@link LogFile} does the locking.
 */
final class RotationWatch {
    private static final long CHECK_MILLIS = 1_000;

    /** A look may take a hundredth of the time until the next. On a network's file system it takes long. */
    private static final long NANOS_TO_LOOK_EACH_MILLI = 10_000;

    private final LiveFile live;
    private final SharedLock lock;
    private final Clock clock;
    private final Status status;
    private String appender = "";
    private long checkedAt = Period.NEVER;
    private long lookedAt = Period.NEVER;
    private long pause;

    /** The direct writes since the last look. It starts at -1, as the look vouches for the event that took it. */
    private long unchecked = -1;

    RotationWatch(LiveFile live, SharedLock lock, Clock clock, Status status) {
        this.live = live;
        this.lock = lock;
        this.clock = clock;
        this.status = status;
    }

    /** Names the appender whose counters get the losses. */
    void setAppender(String appender) {
        this.appender = appender;
    }

    /** Takes the quick look, if it is time for one. Concurrent writes may be in progress. */
    boolean seemsRotated(long millis) {
        if ((millis <= lookedAt + pause && millis > lookedAt - CHECK_MILLIS) || !live.isOpen() || live.isStream()) {
            return false;
        }
        long start = System.nanoTime();
        boolean shrunk = live.hasShrunk();
        pause = Math.min(CHECK_MILLIS / 2, (System.nanoTime() - start) / NANOS_TO_LOOK_EACH_MILLI);
        lookedAt = millis;
        unchecked = shrunk ? unchecked : -1;
        return shrunk;
    }

    void countEvent() {
        unchecked++;
    }

    boolean isCheckDue(long millis) {
        return Math.abs(millis - checkedAt) >= CHECK_MILLIS;
    }

    /** Makes a check due, at which it is no surprise if the file has grown. */
    void expectOtherWriters() {
        checkedAt = Period.NEVER;
    }

    /** Closes a file that was rotated. Returns whether another process, which takes turns, has added to it. */
    boolean check(long now, long lastWritten) throws IOException {
        boolean expectsOthers = checkedAt == Period.NEVER;
        checkedAt = now;
        lock.enter();
        reportLosses(lastWritten);
        if (!live.isOpen() || !live.followPath()) {
            return false;
        }
        if (!expectsOthers && lock.knowsNoOtherWriter()) {
            status.report("another process writes to " + live.path()
                    + " too without taking its lock, and rolling may lose its events");
            return false;
        }
        return true;
    }

    /** Call it before the file is closed. */
    void reportLosses(long lastWritten) {
        long events = unchecked;
        unchecked = -1;
        if (!live.isOpen() || live.isStream()) {
            return;
        }
        long removed = live.bytesTruncated();
        if (removed > 0) {
            long lines = CopyTruncate.lostLines(live.path(), removed, live.timeWhenOpened());
            report(lines, " was truncated after it was copied", "about " + Status.events(lines) + " came in between");
        } else if (events > 0 && hasLeftItsFolder(lastWritten)) {
            report(
                    events,
                    " was taken away while it was written",
                    "up to " + Status.events(events) + " may be lost with it");
        }
    }

    private void report(long events, String fate, String detail) {
        if (events > 0) {
            IOException loss = new IOException(detail);
            status.counters(appender).addFailed(events, loss);
            status.report(live.path() + fate, loss);
        }
    }

    /** False for a file that was only renamed, and for one that went long after its last line: both had all events. */
    private boolean hasLeftItsFolder(long lastWritten) {
        if (live.isAt(live.path())) {
            return false;
        }
        Path folder = SpecialFiles.target(live.path()).resolveSibling(".");
        if (Math.min(clock.millis(), folder.toFile().lastModified()) - lastWritten > CHECK_MILLIS) {
            return false;
        }
        try (Stream<Path> siblings = Files.list(folder)) {
            return siblings.noneMatch(live::isAt);
        } catch (IOException | UncheckedIOException gone) {
            return true;
        }
    }
}
