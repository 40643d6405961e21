package io.plop.internal.appender.file;

import io.plop.internal.support.file.SpecialFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Clock;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notices that a file which is being written was rotated away from outside, at a cost that a busy log does not feel: the
 * first event of a millisecond asks for the length at the path. It counts the events in between, which went unchecked.
 */
final class RotationWatch {
    private static final long LONGEST_MILLIS = 1_000;

    /** A look may take a hundredth of the time until the next. On a network's file system it takes long. */
    private static final long NANOS_TO_LOOK_EACH_MILLI = 10_000;

    private long lookedAt = Period.NEVER;
    private long pause;
    private long leastLength;

    /** From -1, as the event that follows a look is a checked one. */
    private long unchecked = -1;

    /** Whether it is time for a look, and the file at the path is empty or shorter than it was. */
    boolean seemsGone(File file, long millis) {
        if (millis <= lookedAt + pause && millis > lookedAt - LONGEST_MILLIS) {
            return false;
        }
        long start = System.nanoTime();
        long length = file.length();
        pause = Math.min(LONGEST_MILLIS / 2, (System.nanoTime() - start) / NANOS_TO_LOOK_EACH_MILLI);
        lookedAt = millis;
        if (length == 0 || length < leastLength) {
            return true;
        }
        confirm(length);
        return false;
    }

    /** Says that the open file is the one at the path. */
    void confirm(long length) {
        leastLength = length;
        unchecked = -1;
    }

    /** Says that the open file has at least that length. */
    void grewTo(long length) {
        leastLength = length;
    }

    void countEvent() {
        unchecked++;
    }

    /**
     * The unchecked events, if the open file has left its folder about when they were written. One that was only renamed
     * has them all, and so had one that went later.
     */
    long takeEventsInDoubt(Path path, @Nullable Object identity, long lastWritten, Clock clock) {
        long events = unchecked;
        unchecked = -1;
        if (events <= 0 || is(path, identity)) {
            return 0;
        }
        Path folder = SpecialFiles.target(path).resolveSibling(".");
        if (Math.min(clock.millis(), folder.toFile().lastModified()) - lastWritten > LONGEST_MILLIS) {
            return 0;
        }
        try (Stream<Path> siblings = Files.list(folder)) {
            return siblings.anyMatch(each -> is(each, identity)) ? 0 : events;
        } catch (IOException | UncheckedIOException gone) {
            return events;
        }
    }

    private static boolean is(Path path, @Nullable Object identity) {
        try {
            return Objects.equals(
                    Files.readAttributes(path, BasicFileAttributes.class).fileKey(), identity);
        } catch (IOException gone) {
            return false;
        }
    }
}
