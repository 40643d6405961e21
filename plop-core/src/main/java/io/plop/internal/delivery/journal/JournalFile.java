package io.plop.internal.delivery.journal;

import io.plop.internal.support.status.Disk;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The store of a {@code journaled} appender: a locked file, mapped into memory. The operating system keeps what is
 * stored there when the process dies.
 */
final class JournalFile implements RingStore {
    private static final byte[] ZEROS = new byte[64 * 1024];
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rw-------");

    /** Closing any handle on a file gives up the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final Path realPath;
    private final boolean writable;
    private RandomAccessFile file;
    private @Nullable FileLock lock;
    private boolean owned;
    private volatile @Nullable Object identity;
    private boolean closed;
    private volatile ByteBuffer bytes;
    private volatile boolean largeUnsynced;
    private volatile boolean nameUnsynced = true;

    /** Locks the file, and holds a copy of its header until it is {@linkplain #map mapped}. */
    JournalFile(Path path, boolean writable) throws IOException {
        this.path = path;
        this.writable = writable;
        if (writable) {
            createPrivately(path);
        }
        this.realPath = path.toRealPath();
        if (!HELD.add(realPath)) {
            throw new IOException("the journal " + path + " is still in use in this JVM");
        }
        byte[] header = new byte[Header.SIZE];
        try {
            this.file = lock();
        } catch (IOException | RuntimeException failure) {
            HELD.remove(realPath);
            throw failure;
        }
        try {
            this.identity = identity();
            file.readFully(header, 0, (int) Math.min(header.length, file.length()));
            if (JournalOwner.isAnother(new Header(ByteBuffer.wrap(header).order(Header.ORDER)), identity)) {
                throw inUse();
            }
        } catch (IOException unreadable) {
            close();
            throw unreadable;
        }
        this.bytes = ByteBuffer.wrap(header).order(Header.ORDER);
    }

    static Path largeFile(Path journal) {
        return Path.of(journal + ".large");
    }

    private RandomAccessFile lock() throws IOException {
        RandomAccessFile opened = new RandomAccessFile(path.toFile(), writable ? "rw" : "r");
        try {
            lock = opened.getChannel().tryLock(0, Long.MAX_VALUE, !writable);
            if (lock == null) {
                throw new OverlappingFileLockException();
            }
            return opened;
        } catch (IOException | OverlappingFileLockException failure) {
            opened.close();
            throw failure instanceof IOException other ? other : inUse();
        }
    }

    private IOException inUse() {
        return new IOException("the journal " + path + " is in use by another process; each needs its own");
    }

    /** Takes the lock again, which may have been lost. It keeps out a process that cannot see this one, as in another container. */
    private void relock() throws IOException {
        if (lock != null && lock.isValid()) {
            lock.release();
        }
        try {
            lock = file.getChannel().tryLock(0, Long.MAX_VALUE, !writable);
        } catch (OverlappingFileLockException heldInThisJvm) {
            lock = null;
        }
    }

    /** Not through the mapping, where a store would be fatal if the file has been cut short. */
    private void setOwner(byte[] owner) throws IOException {
        if (file.length() >= Header.SIZE) {
            file.seek(Header.OWNER);
            file.write(owner);
        }
    }

    static void createPrivately(Path path) throws IOException {
        if (Files.exists(path)) {
            return;
        }
        Files.createDirectories(path.resolveSibling(".").normalize());
        if (hasPermissions(path)) {
            Files.createFile(path, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
        } else {
            Files.createFile(path);
        }
    }

    private static boolean hasPermissions(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private @Nullable Object identity() throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    }

    long length() throws IOException {
        return file.length();
    }

    void map(int capacity) throws IOException {
        // An interrupt would close the channel, and the lock would go with it.
        boolean interrupted = Thread.interrupted();
        try {
            FileChannel.MapMode mode = writable ? FileChannel.MapMode.READ_WRITE : FileChannel.MapMode.READ_ONLY;
            bytes = file.getChannel().map(mode, 0, Header.SIZE + capacity).order(Header.ORDER);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        if (writable) {
            setOwner(JournalOwner.thisProcess(identity()));
            owned = true;
        }
        if (writable
                && hasPermissions(path)
                && !Files.getPosixFilePermissions(path).equals(OWNER_ONLY)) {
            try {
                Files.setPosixFilePermissions(path, OWNER_ONLY);
            } catch (FileSystemException fixedByTheVolume) {
                // Some mounts give every file one mode and owner.
            }
        }
    }

    /** Through the open file: closing any other handle on it would give up the lock. */
    void copyTo(Path target) throws IOException {
        createPrivately(target);
        try (FileOutputStream out = new FileOutputStream(target.toFile())) {
            byte[] chunk = new byte[ZEROS.length];
            file.seek(0);
            file.readFully(chunk, 0, Header.SIZE);
            // Nobody has the copy open.
            Arrays.fill(chunk, Header.OWNER, Header.OWNER + JournalOwner.SIZE, (byte) 0);
            out.write(chunk, 0, Header.SIZE);
            for (int read = file.read(chunk); read > 0; read = file.read(chunk)) {
                out.write(chunk, 0, read);
            }
            out.getFD().sync();
        }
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
        createPrivately(largeFile(path));
        try (FileOutputStream out = new FileOutputStream(largeFile(path).toFile())) {
            out.write(record, 0, length);
        }
        largeUnsynced = true;
    }

    @Override
    public byte[] large() throws IOException {
        try (InputStream in = new FileInputStream(largeFile(path).toFile())) {
            return in.readAllBytes();
        } catch (FileNotFoundException unopened) {
            if (Files.exists(largeFile(path))) {
                throw unopened;
            }
            return new byte[0];
        }
    }

    @Override
    public void forgetLarge() {
        boolean unused = largeFile(path).toFile().delete();
    }

    @Override
    public void renew(int capacity) throws IOException {
        if (isInPlace()) {
            resize(capacity);
            return;
        }
        RandomAccessFile gone = file;
        createPrivately(path);
        file = lock();
        try {
            resize(capacity);
        } catch (IOException failure) {
            file.close();
            file = gone;
            throw failure;
        }
        identity = identity();
        nameUnsynced = true;
        gone.close();
    }

    private void resize(int capacity) throws IOException {
        long before = file.length();
        fillWithZeros(Math.min(before, Header.SIZE), Header.SIZE + capacity);
        map(capacity);
        if (before > Header.SIZE + capacity) {
            new Header(bytes).set(Header.CAPACITY, capacity);
            try {
                file.setLength(Header.SIZE + capacity);
            } catch (IOException stillMapped) {
                // Windows refuses. The rest of the file is then unused.
            }
        }
    }

    /** Really writes every block: a store to a mapped page for which the disk has no room would be fatal. */
    private void fillWithZeros(long start, long end) throws IOException {
        long before = file.length();
        try {
            file.seek(start);
            for (long at = start; at < end; at += ZEROS.length) {
                file.write(ZEROS, 0, (int) Math.min(ZEROS.length, end - at));
            }
        } catch (IOException full) {
            file.setLength(before);
            throw new IOException(
                    "the journal " + path + " cannot get its " + end + " bytes: " + full.getMessage(), full);
        }
    }

    @Override
    public boolean isInPlace() {
        try {
            return Objects.equals(identity(), identity);
        } catch (IOException gone) {
            return false;
        }
    }

    /** Whether nothing was ever put behind the header. */
    boolean isBlank() throws IOException {
        byte[] chunk = new byte[ZEROS.length];
        file.seek(Header.SIZE);
        for (int read = file.read(chunk); read > 0; read = file.read(chunk)) {
            if (!Arrays.equals(chunk, 0, read, ZEROS, 0, read)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean checkUp() throws IOException {
        relock();
        long length = file.length();
        if (length < bytes.capacity() && isInPlace()) {
            fillWithZeros(length, bytes.capacity());
            return false;
        }
        return isInPlace();
    }

    @Override
    public void force() {
        if (nameUnsynced || largeUnsynced) {
            Disk.syncFolderOf(path);
            nameUnsynced = false;
        }
        if (largeUnsynced) {
            try (RandomAccessFile large = new RandomAccessFile(largeFile(path).toFile(), "r")) {
                large.getFD().sync();
            } catch (FileNotFoundException delivered) {
                // Then it is in its destination.
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            largeUnsynced = false;
        }
        ((MappedByteBuffer) bytes).force();
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            try (RandomAccessFile closing = file) {
                if (owned && closing.getChannel().isOpen()) {
                    setOwner(new byte[JournalOwner.SIZE]);
                }
            } finally {
                HELD.remove(realPath);
            }
        }
    }
}
