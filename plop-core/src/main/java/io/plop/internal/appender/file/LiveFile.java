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
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The stream to whatever file is at a path, with the layout's header and footer around its records. It is a stream
 * because an interrupt would close a channel. Its {@link LogFile} does the locking, outside of which only the
 * {@linkplain #beginConcurrentWrite concurrent writes} run.
 */
final class LiveFile {
    /** The concurrent writes that had no stack left to call {@link #endConcurrentWrite}. Setting a field needs none. */
    volatile int endedWithoutStack;

    private Path path;
    private File file;
    private Frame frame = Frame.NONE;
    private @Nullable FileOutputStream out;
    private @Nullable Object identity;

    // The concurrent writes. They begin under the lock, so only their ends need an atomic count.
    private long begun;
    private final AtomicLong ended = new AtomicLong();

    private boolean regular = true;
    private boolean standard;
    private FileAccess access = FileAccess.USUAL;
    private boolean fsync;
    private long timeWhenOpened;
    private long size;

    /** What the file is known to hold. Unlike {@link #size}, it leaves out the writes in progress. */
    private long leastSize;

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

    boolean hasFrame(Frame other) {
        return Arrays.equals(other.header(), frame.header()) && Arrays.equals(other.footer(), frame.footer());
    }

    /** Close the file first if the header or the footer is another. */
    void setFrame(Frame frame) {
        this.frame = frame;
    }

    void setFsync(boolean fsync) {
        this.fsync = fsync;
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

    /** Whether the file at the path may not be as this has written it. It is cheaper than {@link #followPath}. */
    boolean hasOtherSize() {
        // A file that is gone has the length 0 too.
        return size == 0 || file.length() != size;
    }

    /** Whether the file at the path is empty, or shorter than it was. Concurrent writes may be in progress. */
    boolean hasShrunk() {
        long length = file.length();
        if (length == 0 || length < leastSize) {
            return true;
        }
        leastSize = length;
        return false;
    }

    /** How much another program has cut off the open file. No write may be in progress. */
    long bytesTruncated() {
        long missing = size - file.length();
        return missing > 0 && isAt(path) ? missing : 0;
    }

    /** The file's modification time, as it was then. */
    long timeWhenOpened() {
        return timeWhenOpened;
    }

    /** Whether the open file has that name. */
    boolean isAt(Path name) {
        try {
            return Objects.equals(
                    Files.readAttributes(name, BasicFileAttributes.class).fileKey(), identity);
        } catch (IOException gone) {
            return false;
        }
    }

    /** Whether it is a pipe, a device or a standard stream, or was when it was last opened. */
    boolean isStream() {
        return !regular;
    }

    /** Says who may read the next file that this makes. */
    void setAccess(FileAccess access) {
        this.access = access;
    }

    void open(boolean truncate) throws IOException {
        regular = !SpecialFiles.isStream(path);
        standard = false;
        if (regular) {
            openFile(truncate);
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

    private void openFile(boolean truncate) throws IOException {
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
            BasicFileAttributes opened = Files.readAttributes(path, BasicFileAttributes.class);
            identity = opened.fileKey();
            timeWhenOpened = opened.lastModifiedTime().toMillis();
            measure(opened.size());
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
        leastSize = length;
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
    void endTornLine(byte[] bytes, int start, int end) throws IOException {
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
        leastSize = size;
    }

    /** False if each record has to be written alone, as to a pipe. */
    boolean takesConcurrentWrites() {
        return out != null && regular && !midLine && !fsync;
    }

    /** Counts a record that the caller will write to this stream outside the lock. */
    FileOutputStream beginConcurrentWrite(int length) {
        FileOutputStream stream = Objects.requireNonNull(out);
        begun++;
        size += length;
        return stream;
    }

    void endConcurrentWrite() {
        ended.incrementAndGet();
    }

    /** No more can begin while the caller holds the lock. */
    void awaitConcurrentWrites() {
        if (begun - ended.get() > endedWithoutStack) {
            try (Polling pause = new Polling()) {
                while (begun - ended.get() > endedWithoutStack) {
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

    void syncIfAsked() throws IOException {
        if (fsync && regular && file.isFile()) {
            Objects.requireNonNull(out).getFD().sync();
        }
    }

    /** Lets go of a file that was deleted, moved or truncated. Returns whether someone else has added to it. */
    boolean followPath() throws IOException {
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
        awaitConcurrentWrites();
        FileOutputStream closing = out;
        out = null;
        if (closing != null && !standard) {
            closing.close();
        }
    }

    void close() throws IOException {
        awaitConcurrentWrites();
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
