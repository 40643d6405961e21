package io.plop.internal.delivery.journal;

import io.plop.internal.support.status.Disk;
import io.plop.internal.support.status.Polling;
import io.plop.internal.support.status.Status;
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
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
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

    /** A process that has found the journal orphaned may have it for a moment. */
    private static final long LOCK_WAIT_NANOS = 1_000_000_000;

    /** Closing any handle on a file gives up the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final Path realPath;
    private final boolean writable;
    private RandomAccessFile file;

    /** The first byte and the rest, so that each can be taken anew while the other keeps other processes out. */
    private final @Nullable FileLock[] locks = new FileLock[2];

    /** What this has written into the header as its owner; null while it is not the owner. */
    private byte @Nullable [] owner;

    private @Nullable Status status;

    /** Whether another process has taken the file, so that the bytes are in memory. */
    private volatile boolean detached;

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
        try {
            this.file = lock(System.nanoTime() + (writable ? LOCK_WAIT_NANOS : 0));
        } catch (IOException | RuntimeException failure) {
            HELD.remove(realPath);
            throw failure;
        }
        try {
            this.identity = identity();
            this.bytes = readHeader(file).bytes();
        } catch (IOException unreadable) {
            close();
            throw unreadable;
        }
    }

    static Path largeFile(Path journal) {
        return Path.of(journal + ".large");
    }

    private RandomAccessFile lock(long deadline) throws IOException {
        try (Polling pause = new Polling()) {
            RandomAccessFile locked = tryOpening();
            for (; locked == null; locked = tryOpening()) {
                if (System.nanoTime() - deadline >= 0) {
                    throw inUse();
                }
                pause.take();
            }
            return locked;
        }
    }

    private @Nullable RandomAccessFile tryOpening() throws IOException {
        if (writable) {
            createPrivately(path);
        }
        Object before = identity();
        RandomAccessFile opened = new RandomAccessFile(path.toFile(), writable ? "rw" : "r");
        boolean locked = false;
        try {
            // The owner first: one that has lost its lock must not find it taken by a process that will give it up.
            locked = !JournalOwner.isAnother(readHeader(opened), before)
                    && relock(opened)
                    && Files.exists(path)
                    && Objects.equals(before, identity());
            return locked ? opened : null;
        } finally {
            if (!locked) {
                opened.close();
            }
        }
    }

    private IOException inUse() {
        return new IOException("the journal " + path + " is in use by another process; each needs its own");
    }

    private boolean relock(RandomAccessFile opened) throws IOException {
        for (int part = 0; part < locks.length; part++) {
            FileLock held = locks[part];
            if (held != null && held.isValid()) {
                held.release();
            }
            try {
                locks[part] = opened.getChannel().tryLock(part, part == 0 ? 1 : Long.MAX_VALUE - 1, !writable);
            } catch (OverlappingFileLockException heldInThisJvm) {
                locks[part] = null;
            }
            if (locks[part] == null) {
                return false;
            }
        }
        return true;
    }

    private static Header readHeader(RandomAccessFile file) throws IOException {
        byte[] header = new byte[Header.SIZE];
        file.seek(0);
        file.readFully(header, 0, (int) Math.min(header.length, file.length()));
        return new Header(ByteBuffer.wrap(header).order(Header.ORDER));
    }

    /**
     * Puts a copy in the place of a journal that was not closed. Its process may have crashed, but it may also run in
     * another container and have lost its lock. It then keeps the old file to itself, and finds out that it is gone.
     */
    void takeOver(Status reports) throws IOException {
        status = reports;
        if (new Header(bytes).get(Header.OWNER) == 0) {
            return;
        }
        Path copy = Path.of(realPath + ".new");
        RandomAccessFile own = null;
        try {
            Files.deleteIfExists(copy);
            copyTo(copy);
            own = new RandomAccessFile(copy.toFile(), "rw");
            // The old file's locks end when it is closed.
            Arrays.fill(locks, null);
            if (!relock(own)) {
                throw inUse();
            }
            Files.move(copy, realPath, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException noRoom) {
            // A full disk must not keep the events from being replayed. Such a process will see the new owner's mark.
            if (own != null) {
                own.close();
            }
            boolean unused = copy.toFile().delete();
            file.close();
            file = lock(System.nanoTime());
            return;
        }
        file.close();
        file = own;
        identity = identity();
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
            owner = JournalOwner.of(ProcessHandle.current(), identity());
            setOwner(owner);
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
        file = lock(System.nanoTime());
        try {
            Header header = readHeader(file);
            if (header.fault(file.length()).isEmpty() && header.hasPending() && !isOwnerIn(header)) {
                throw new IOException("the journal " + path + " holds another process's events for the next start");
            }
            resize(capacity);
        } catch (IOException failure) {
            file.close();
            file = gone;
            throw failure;
        }
        identity = identity();
        nameUnsynced = true;
        detached = false;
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
            return !detached && Objects.equals(identity(), identity);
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
        if (!isInPlace()) {
            return false;
        }
        long length = file.length();
        if (length < bytes.capacity()) {
            fillWithZeros(length, bytes.capacity());
            return false;
        }
        return true;
    }

    /** It takes the lock again, which POSIX drops when the application reads the file. */
    @Override
    public boolean isTaken() throws IOException {
        if (!isInPlace()) {
            return false;
        }
        if (!relock(file)) {
            return true;
        }
        // One that has come and gone has wiped this one's mark. So has a truncation, but that leaves no sound header.
        Header header = readHeader(file);
        return header.fault(file.length()).isEmpty() && !isOwnerIn(header);
    }

    private boolean isOwnerIn(Header header) {
        return owner != null && header.bytes().slice(Header.OWNER, owner.length).equals(ByteBuffer.wrap(owner));
    }

    @Override
    public void detach() throws IOException {
        ByteBuffer copy = ByteBuffer.allocate(bytes.capacity()).order(Header.ORDER);
        bytes = copy.put(0, bytes, 0, (int) Math.min(bytes.capacity(), file.length()));
        detached = true;
        file.close();
        if (status != null) {
            status.reportAside(
                    "another process has taken the journal " + path + ", so events wait in memory until it is free",
                    null,
                    Duration.ZERO);
        }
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
        if (bytes instanceof MappedByteBuffer mapped) {
            mapped.force();
        }
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            try (RandomAccessFile closing = file) {
                if (closing.getChannel().isOpen() && isOwnerIn(readHeader(closing))) {
                    setOwner(new byte[JournalOwner.SIZE]);
                }
            } finally {
                HELD.remove(realPath);
            }
        }
    }
}
