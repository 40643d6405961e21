package io.plop.internal.appender;

import io.plop.internal.appender.Destination.Frame;
import io.plop.internal.rolling.Rolling;
import io.plop.internal.status.Status;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One file on disk, shared by every appender that names it, so that a new configuration takes it over from the old
 * one without truncating it or repeating its header.
 *
 * <p>It writes through a stream, because an interrupt would close a channel. It locks with a monitor around code that
 * never parks, so a holder is always running, even if it is a virtual thread.
 */
final class LogFile {
    private static final long RETRY_ROLL_MILLIS = 10_000;

    private static final long WATCH_MILLIS = 1_000;

    private final Path path;
    private final Status status;
    private Frame frame = Frame.NONE;
    private @Nullable Rolling rolling;
    private boolean truncateOnOpen;
    private boolean everOpened;
    private final List<Claim> claims = new ArrayList<>();

    private @Nullable FileOutputStream out;
    private @Nullable Object identity;
    private long watchedAt;
    private long size;
    private long lastWritten;
    private long periodEnd = Long.MAX_VALUE;
    private long rollFailedAt = Long.MIN_VALUE / 2;

    LogFile(Path path, Status status) {
        this.path = path;
        this.status = status;
    }

    /** What one appender wants of the file. */
    record Claim(Frame frame, boolean append, @Nullable Rolling rolling) {}

    synchronized void acquire(Claim claim) {
        claims.add(claim);
        truncateOnOpen = !everOpened && !claim.append();
        followClaims();
    }

    /** The newest claim gives the frame, and the newest that rolls gives the rolling. */
    private void followClaims() {
        Frame wanted = claims.get(claims.size() - 1).frame();
        if (!Arrays.equals(wanted.header(), frame.header()) || !Arrays.equals(wanted.footer(), frame.footer())) {
            try {
                close();
            } catch (IOException failure) {
                status.report("could not close " + path, failure);
            }
        }
        frame = wanted;
        rolling = claims.stream()
                .map(Claim::rolling)
                .filter(Objects::nonNull)
                .reduce((older, newer) -> newer)
                .orElse(null);
        periodEnd = rolling == null || out == null ? Long.MAX_VALUE : rolling.periodEnd(lastWritten);
    }

    synchronized FileOutputStream open(long now) throws IOException {
        if (out == null) {
            File file = path.toFile();
            if (!file.exists()) {
                Files.createDirectories(path.resolveSibling("."));
            } else if (truncateOnOpen) {
                new FileOutputStream(file).close();
            }
            truncateOnOpen = false;
            everOpened = true;
            // What an earlier run left belongs to the period of its last line.
            lastWritten = file.length() == 0 ? now : Math.min(now, file.lastModified());
            periodEnd = rolling == null ? Long.MAX_VALUE : rolling.periodEnd(lastWritten);
            removeFooter();
            out = new FileOutputStream(file, true);
            identity = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
            size = file.length();
            if (size == 0) {
                out.write(frame.header());
                size = frame.header().length;
            }
        }
        return out;
    }

    /** Carries on inside the document that an earlier run closed, so that the file stays one document. */
    private void removeFooter() throws IOException {
        byte[] footer = frame.footer();
        long start = path.toFile().length() - footer.length;
        if (footer.length == 0 || start < 0) {
            return;
        }
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            byte[] end = new byte[footer.length];
            file.seek(start);
            file.readFully(end);
            if (Arrays.equals(end, footer)) {
                file.setLength(start);
            }
        }
    }

    synchronized void write(byte[] record, int length, long millis) throws IOException {
        try {
            if (Math.abs(millis - watchedAt) >= WATCH_MILLIS) {
                watch(millis);
            }
            FileOutputStream stream = open(millis);
            if (millis >= periodEnd) {
                roll(millis);
                stream = open(millis);
            }
            stream.write(record, 0, length);
            size += length;
            lastWritten = millis;
            if (rolling != null && rolling.isTooLarge(size)) {
                roll(millis);
            }
        } finally {
            if (claims.isEmpty()) {
                // An event after shutdown: nobody is left to close the file later.
                close();
            }
        }
    }

    /** Lets go of a file that was deleted, moved or truncated, so that the next write opens the path again. */
    private void watch(long now) throws IOException {
        watchedAt = now;
        if (out == null) {
            return;
        }
        try {
            BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class);
            if (!found.isRegularFile()) {
                return;
            }
            if (!Objects.equals(found.fileKey(), identity)) {
                close();
            } else if (found.size() < size) {
                // It is still the same file, so it must not get a footer.
                out.close();
                out = null;
            }
        } catch (NoSuchFileException gone) {
            close();
        } catch (IOException unreadable) {
            // The open file may well still work.
        }
    }

    /** A roll that fails costs no event: the file just grows until one succeeds. */
    private void roll(long now) {
        Rolling policy = Objects.requireNonNull(rolling);
        if (size <= frame.header().length) {
            periodEnd = policy.periodEnd(now);
        } else if (Math.abs(now - rollFailedAt) >= RETRY_ROLL_MILLIS) {
            try {
                close();
                if (Files.exists(path)) {
                    policy.roll(periodEnd, now);
                }
                open(now);
            } catch (IOException | RuntimeException failure) {
                rollFailedAt = now;
                status.report("could not roll " + path, failure);
            }
        }
    }

    synchronized void release(Claim claim) throws IOException {
        claims.remove(claim);
        if (claims.isEmpty()) {
            close();
        } else {
            followClaims();
        }
    }

    private void close() throws IOException {
        FileOutputStream closing = out;
        out = null;
        if (closing != null) {
            long lastLine = path.toFile().lastModified();
            try (closing) {
                closing.write(frame.footer());
            }
            if (frame.footer().length > 0) {
                // The file's time tells the next run which period its lines belong to.
                boolean unused = path.toFile().setLastModified(lastLine);
            }
        }
    }
}
