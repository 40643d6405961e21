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

/** A lock file, by which the processes that share a log take turns. It serves one thread at a time. */
public final class ProcessLock implements Closeable {
    private final Path path;
    private @Nullable RandomAccessFile file;
    private @Nullable Object identity;
    private @Nullable FileLock held;

    public ProcessLock(Path path) {
        this.path = path;
    }

    /** Returns whether the lock came in time. It polls, because a blocking lock has no deadline and dies of an interrupt. */
    public boolean acquire(Duration longest) throws IOException {
        long deadline = System.nanoTime() + longest.toNanos();
        try (Polling pause = new Polling()) {
            while (!tryOnce()) {
                if (System.nanoTime() - deadline >= 0) {
                    return false;
                }
                pause.take();
            }
            return true;
        }
    }

    private boolean tryOnce() throws IOException {
        for (int opened = 0; opened < 2; opened++) {
            try {
                if (file == null) {
                    Files.createDirectories(path.resolveSibling(".").normalize());
                    file = new RandomAccessFile(path.toFile(), "rw");
                    identity = identity();
                }
                held = file.getChannel().tryLock();
                if (held == null || Objects.equals(identity, identity())) {
                    return held != null;
                }
            } catch (OverlappingFileLockException heldInThisJvm) {
                return false;
            } catch (NoSuchFileException deleted) {
                // As for one that was replaced: the others will lock the file that is there now.
            }
            close();
        }
        return false;
    }

    private @Nullable Object identity() throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    }

    public boolean isHeld() {
        return held != null;
    }

    public void release() throws IOException {
        FileLock releasing = held;
        held = null;
        if (releasing != null) {
            releasing.release();
        }
    }

    @Override
    public void close() throws IOException {
        RandomAccessFile closing = file;
        file = null;
        held = null;
        if (closing != null) {
            closing.close();
        }
    }
}
