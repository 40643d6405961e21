package io.plop.internal.appender.file.rolling;

import io.plop.internal.support.status.Polling;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A lock file. A process that writes the log locks the first byte for its turn, and the log's owner keeps a lock on another
 * byte. It serves one thread at a time.
 */
public final class ProcessLock implements Closeable {
    private final Name name;
    private @Nullable RandomAccessFile file;
    private @Nullable Object identity;
    private @Nullable FileLock turn;
    private @Nullable FileLock ownership;

    /** With {@code shared} the configuration has asked for the lock. Otherwise a log that cannot have it does without. */
    public record Name(Path file, boolean shared) {}

    public ProcessLock(Name name) {
        this.name = name;
    }

    /** Returns whether the turn came in time. It polls, because a blocking lock has no deadline and dies of an interrupt. */
    public boolean acquire(Duration longest) throws IOException {
        try {
            return Polling.until(this::tryOnce, System.nanoTime() + longest.toNanos());
        } catch (IOException unusable) {
            close();
            if (name.shared()) {
                throw unusable;
            }
            return true;
        }
    }

    private boolean tryOnce() throws IOException {
        for (int opened = 0; opened < 2; opened++) {
            try {
                if (file == null) {
                    Files.createDirectories(name.file().resolveSibling(".").normalize());
                    boolean unused = name.file().toFile().createNewFile();
                    // Before it is opened, so that one which is replaced in between is found out below.
                    identity = identity();
                    file = new RandomAccessFile(name.file().toFile(), "rw");
                }
                // A full heap may have ended the last try after it had got the lock, which nobody would release.
                turn = turn != null && turn.isValid() ? turn : tryLock(file, 0);
                if (turn == null || Objects.equals(identity, identity())) {
                    return turn != null;
                }
            } catch (NoSuchFileException deleted) {
                // As for one that was replaced: the others will lock the file that is there now.
            }
            close();
        }
        return false;
    }

    private static @Nullable FileLock tryLock(RandomAccessFile file, long position) throws IOException {
        try {
            return file.getChannel().tryLock(position, 1, false);
        } catch (OverlappingFileLockException heldInThisJvm) {
            return null;
        }
    }

    private @Nullable Object identity() throws IOException {
        return Files.readAttributes(name.file(), BasicFileAttributes.class).fileKey();
    }

    /**
     * During a turn, returns whether this process owns the log or could become its owner. An owner asks anew, as POSIX drops
     * the lock when the application reads the file. Logs whose patterns differ only in their dates have one lock file, so
     * the name picks the byte.
     */
    public boolean own(Path log) throws IOException {
        if (file == null) {
            return true;
        }
        disown();
        ownership = tryLock(file, 1L + (String.valueOf(log.getFileName()).hashCode() & Integer.MAX_VALUE));
        if (ownership == null && !hasHadGuests()) {
            file.setLength(1);
        }
        return ownership != null;
    }

    /** Whether a process has found the log owned. The file's length tells it. */
    public boolean hasHadGuests() throws IOException {
        return file != null && file.length() > 0;
    }

    public void disown() throws IOException {
        if (ownership != null && ownership.isValid()) {
            ownership.release();
        }
        ownership = null;
    }

    public void release() throws IOException {
        if (turn != null && turn.isValid()) {
            turn.release();
        }
        turn = null;
    }

    /** Ends a turn, and deletes the lock file unless the log is {@code shared}. Whoever needs it makes another. */
    public void tidy() throws IOException {
        if (turn != null && !name.shared()) {
            boolean unused = name.file().toFile().delete();
        }
        close();
    }

    @Override
    public void close() throws IOException {
        RandomAccessFile closing = file;
        file = null;
        turn = null;
        ownership = null;
        if (closing != null) {
            closing.close();
        }
    }
}
