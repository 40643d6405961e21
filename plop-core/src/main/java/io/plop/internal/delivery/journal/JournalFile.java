package io.plop.internal.delivery.journal;

import io.plop.internal.spi.status.Status;
import io.plop.internal.support.status.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The store of a {@code journaled} appender: a locked file, mapped into memory. The operating system keeps what is
 * stored there when the process dies.
 */
final class JournalFile implements RingStore {
    private static final byte[] ZEROS = new byte[64 * 1024];

    private final Path path;
    private final boolean writable;
    private final JournalLock lock;
    private final LargeRecordFile large;
    private @Nullable Status status;

    /** Whether another process has taken the file, so that the bytes are in memory. */
    private volatile boolean detached;

    private volatile ByteBuffer bytes;
    private volatile boolean nameUnsynced = true;

    /** Locks the file, and holds a copy of its header until it is {@linkplain #map mapped}. */
    JournalFile(Path path, boolean writable) throws IOException {
        this.path = path;
        this.writable = writable;
        this.large = new LargeRecordFile(path);
        this.lock = new JournalLock(path, writable);
        try {
            this.bytes = lock.header().bytes();
        } catch (IOException unreadable) {
            lock.close();
            throw unreadable;
        }
    }

    /** Makes sure that no earlier process can still write to the file. It tells {@code reports} if a later one takes it. */
    void takeOver(Status reports) throws IOException {
        status = reports;
        lock.replaceIfUnclosed();
    }

    long length() throws IOException {
        return lock.file().length();
    }

    void map(int capacity) throws IOException {
        // An interrupt would close the channel, and the lock would go with it.
        boolean interrupted = Thread.interrupted();
        try {
            FileChannel.MapMode mode = writable ? FileChannel.MapMode.READ_WRITE : FileChannel.MapMode.READ_ONLY;
            bytes = lock.file()
                    .getChannel()
                    .map(mode, 0, Header.SIZE + capacity)
                    .order(Header.ORDER);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        if (writable) {
            lock.markAsOwn();
            PrivateFiles.restrict(path);
        }
    }

    void copyTo(Path target) throws IOException {
        lock.copyTo(target);
    }

    @Override
    public ByteBuffer bytes() {
        return bytes;
    }

    @Override
    public boolean isDurable() {
        return true;
    }

    @Override
    public Path folder() {
        return path.resolveSibling(".").normalize();
    }

    @Override
    public void keepLarge(byte[] record, int length) throws IOException {
        large.write(record, length);
    }

    @Override
    public byte[] large() throws IOException {
        return large.read();
    }

    @Override
    public void forgetLarge() {
        large.delete();
    }

    @Override
    public void renew(int capacity) throws IOException {
        if (isInPlace()) {
            resize(capacity);
        } else {
            lock.reopen(() -> resize(capacity));
            nameUnsynced = true;
            detached = false;
        }
    }

    private void resize(int capacity) throws IOException {
        long before = length();
        fillWithZeros(Math.min(before, Header.SIZE), Header.SIZE + capacity);
        map(capacity);
        if (before > Header.SIZE + capacity) {
            new Header(bytes).set(Header.CAPACITY, capacity);
            try {
                lock.file().setLength(Header.SIZE + capacity);
            } catch (IOException stillMapped) {
                // Windows refuses. The rest of the file is then unused.
            }
        }
    }

    /** Really writes every block: a store to a mapped page for which the disk has no room would be fatal. */
    private void fillWithZeros(long start, long end) throws IOException {
        long before = length();
        try {
            lock.file().seek(start);
            for (long at = start; at < end; at += ZEROS.length) {
                lock.file().write(ZEROS, 0, (int) Math.min(ZEROS.length, end - at));
            }
        } catch (IOException full) {
            lock.file().setLength(before);
            throw new IOException(
                    "the journal " + path + " cannot get its " + end + " bytes: " + full.getMessage(), full);
        }
    }

    @Override
    public boolean isInPlace() {
        return !detached && lock.isInPlace();
    }

    /** Whether nothing was ever put behind the header. */
    boolean isBlank() throws IOException {
        byte[] chunk = new byte[ZEROS.length];
        lock.file().seek(Header.SIZE);
        for (int read = lock.file().read(chunk); read > 0; read = lock.file().read(chunk)) {
            if (!Arrays.equals(chunk, 0, read, ZEROS, 0, read)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean checkStore() throws IOException {
        if (!isInPlace()) {
            return false;
        }
        long length = length();
        if (length < bytes.capacity()) {
            fillWithZeros(length, bytes.capacity());
            return false;
        }
        return true;
    }

    @Override
    public boolean isTaken() throws IOException {
        return isInPlace() && lock.isTaken();
    }

    @Override
    public void detach() throws IOException {
        ByteBuffer copy = ByteBuffer.allocate(bytes.capacity()).order(Header.ORDER);
        bytes = copy.put(0, bytes, 0, (int) Math.min(bytes.capacity(), length()));
        detached = true;
        lock.file().close();
        if (status != null) {
            status.reportAside(
                    "another process has taken the journal " + path + ", so events wait in memory until it is free",
                    null,
                    Duration.ZERO);
        }
    }

    @Override
    public void force() {
        if (nameUnsynced) {
            Disk.syncFolderOf(path);
            nameUnsynced = false;
        }
        large.force();
        if (bytes instanceof MappedByteBuffer mapped) {
            mapped.force();
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
