package io.plop.internal.appender.file;

import io.plop.internal.appender.Destination.Frame;
import io.plop.internal.support.file.FileAccess;
import io.plop.internal.support.file.SpecialFiles;
import io.plop.internal.support.status.Disk;
import io.plop.internal.support.status.Polling;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Clock;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The stream to whatever file is at a path, with the layout's header and footer around its records. It is a stream
 * because an interrupt would close a channel. Its owner locks, but for the writes that it {@linkplain #share shares}.
 */
final class LiveFile {
    /** The shared writes that had no stack left to {@link #endSharing}. A field, as setting one needs none. */
    volatile int unended;

    private final RotationWatch rotation = new RotationWatch();
    private Path path;
    private File file;
    private Frame frame = Frame.NONE;
    private @Nullable FileOutputStream out;
    private @Nullable Object identity;

    // The shared writes. They begin under the owner's lock, which spares that count an atomic step.
    private long begun;
    private final AtomicLong ended = new AtomicLong();

    private boolean regular = true;
    private boolean standard;
    private FileAccess access = FileAccess.USUAL;
    private long size;
    private boolean midLine;

    LiveFile(Path path) {
        this.path = path;
        this.file = path.toFile();
    }

    Path path() {
        return path;
    }

    /** Gives it another path while it is closed. */
    void moveTo(Path next) {
        path = next;
        file = next.toFile();
    }

    /** Another header or footer ends the document that is open. */
    void setFrame(Frame wanted) throws IOException {
        try {
            if (!Arrays.equals(wanted.header(), frame.header()) || !Arrays.equals(wanted.footer(), frame.footer())) {
                close();
            }
        } finally {
            frame = wanted;
        }
    }

    boolean isOpen() {
        return out != null;
    }

    long size() {
        return size;
    }

    boolean hasRecords() {
        return size > frame.header().length;
    }

    /** Whether the file may not be as this has written. It is cheaper to ask than {@link #watch}. */
    boolean differs() {
        // A file that is gone has the length 0 too.
        return size == 0 || file.length() != size;
    }

    /** As {@link #differs}, for an event at that time while shared writes may be in progress. It mostly does not look. */
    boolean seemsGone(long millis) {
        return out != null && regular && rotation.seemsGone(file, millis);
    }

    /** For a direct write that was not {@linkplain #share shared}. */
    void countUnchecked() {
        rotation.countEvent();
    }

    /** How many of the last events may have gone to a file that is no more. */
    long takeEventsInDoubt(long lastWritten, Clock clock) {
        return out != null && regular ? rotation.takeEventsInDoubt(path, identity, lastWritten, clock) : 0;
    }

    /** Whether it is a pipe, a device or a standard stream, or was when it was last opened. */
    boolean isStream() {
        return !regular;
    }

    /** Says who may read the next file that this makes. */
    void setAccess(FileAccess access) {
        this.access = access;
    }

    void open(boolean truncate, boolean fsync) throws IOException {
        regular = !SpecialFiles.isStream(path);
        standard = false;
        if (regular) {
            openFile(truncate, fsync);
            return;
        }
        FileOutputStream own = SpecialFiles.standardStream(path).orElse(null);
        standard = own != null;
        identity = standard
                ? null
                : Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        out = standard ? own : new FileOutputStream(file, true);
        size = 0;
        midLine = false;
        write(frame.header(), 0, frame.header().length);
    }

    private void openFile(boolean truncate, boolean fsync) throws IOException {
        boolean isNew = !file.exists();
        Path target = SpecialFiles.target(path);
        if (isNew) {
            Files.createDirectories(target.resolveSibling(".").normalize());
            access.create(target);
        } else if (truncate) {
            new FileOutputStream(file).close();
        }
        if (frame.footer().length > 0 && endsWith(frame.footer())) {
            // Carries on inside the document that an earlier run closed, so that the file stays one document.
            setLength(file.length() - frame.footer().length);
        }
        out = new FileOutputStream(file, true);
        try {
            identity = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
            measure(file.length());
            if (size == 0) {
                writeHeader();
            }
        } catch (IOException failure) {
            abandon();
            throw failure;
        }
        if (isNew && fsync) {
            Disk.syncFolderOf(target);
        }
    }

    private void writeHeader() throws IOException {
        try {
            write(frame.header(), 0, frame.header().length);
        } catch (IOException full) {
            if (file.length() > 0) {
                setLength(0);
            }
            throw full;
        }
    }

    private void measure(long length) {
        size = length;
        rotation.confirm(length);
        midLine = hasRecords() && file.canRead() && !endsWith(frame.lineFeed());
    }

    private boolean endsWith(byte[] end) {
        if (!file.isFile() || file.length() < end.length) {
            return false;
        }
        try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
            byte[] found = new byte[end.length];
            in.seek(in.length() - end.length);
            in.readFully(found);
            return Arrays.equals(found, end);
        } catch (IOException unreadable) {
            return false;
        }
    }

    private void setLength(long length) throws IOException {
        try (RandomAccessFile whole = new RandomAccessFile(file, "rw")) {
            whole.setLength(length);
        }
    }

    /** Ends a line that a failure or a kill left unfinished, if the record that comes next is a line itself. */
    void freshLineFor(byte[] bytes, int start, int end) throws IOException {
        if (midLine) {
            byte[] feed = frame.lineFeed();
            if (end - start >= feed.length && Arrays.equals(bytes, end - feed.length, end, feed, 0, feed.length)) {
                write(feed, 0, feed.length);
            }
            midLine = false;
        }
    }

    void forgetTornLine() {
        midLine = false;
    }

    void write(byte[] bytes, int start, int end) throws IOException {
        try {
            SpecialFiles.writeAlone(Objects.requireNonNull(out), bytes, start, end - start);
        } catch (IOException failure) {
            // Some of it may have been written. Opening again finds out.
            abandon();
            throw failure;
        }
        size += end - start;
        rotation.grewTo(size);
    }

    /** Counts a record that the caller will write outside the lock. Null if it has to be written alone, as to a pipe. */
    @Nullable
    FileOutputStream share(int length) {
        if (out == null || midLine || !regular) {
            return null;
        }
        rotation.countEvent();
        begun++;
        size += length;
        return out;
    }

    /** Ends a write that {@link #share} has counted. */
    void endSharing() {
        ended.incrementAndGet();
    }

    /** Waits for the shared writes in progress. No more can begin while the owner holds its lock. */
    void awaitSharers() {
        if (begun - ended.get() > unended) {
            try (Polling pause = new Polling()) {
                while (begun - ended.get() > unended) {
                    pause.take();
                }
            }
        }
    }

    void abandonIfStill(FileOutputStream failed) throws IOException {
        if (failed.equals(out)) {
            abandon();
        }
    }

    void sync() throws IOException {
        if (regular && file.isFile()) {
            Objects.requireNonNull(out).getFD().sync();
        }
    }

    /** Lets go of a file that was deleted, moved or truncated. Returns whether someone else has added to it. */
    boolean watch() throws IOException {
        if (standard) {
            return false;
        }
        BasicFileAttributes found;
        try {
            found = Files.readAttributes(path, BasicFileAttributes.class);
        } catch (NoSuchFileException gone) {
            close();
            return false;
        } catch (IOException unreadable) {
            // The open file may well still work.
            return false;
        }
        if (!Objects.equals(found.fileKey(), identity)) {
            close();
        } else if (regular && found.size() < size) {
            // It is still the same file, so it must not get a footer.
            abandon();
        } else if (regular && found.size() > size) {
            measure(found.size());
            return true;
        }
        return false;
    }

    private void abandon() throws IOException {
        awaitSharers();
        FileOutputStream closing = out;
        out = null;
        if (closing != null && !standard) {
            closing.close();
        }
    }

    void close() throws IOException {
        awaitSharers();
        FileOutputStream closing = out;
        out = null;
        if (closing != null && standard) {
            SpecialFiles.writeAlone(closing, frame.footer(), 0, frame.footer().length);
        } else if (closing != null) {
            long lastLine = file.lastModified();
            try (closing) {
                closing.write(frame.footer());
            }
            if (frame.footer().length > 0 && regular) {
                // The file's time tells the next run which period its lines belong to.
                boolean unused = file.setLastModified(lastLine);
            }
        }
    }
}
