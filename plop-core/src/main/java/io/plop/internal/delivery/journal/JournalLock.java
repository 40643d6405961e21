package io.plop.internal.delivery.journal;

import io.plop.internal.support.status.Polling;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The open file of a journal, and what keeps other processes out of it: a lock, and the {@link JournalOwner} in its header. */
final class JournalLock implements Closeable {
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

    private volatile @Nullable Object identity;
    private boolean closed;

    /** Prepares the file that {@link #reopen} has locked. */
    interface Preparation {
        void run() throws IOException;
    }

    JournalLock(Path path, boolean writable) throws IOException {
        this.path = path;
        this.writable = writable;
        if (writable) {
            PrivateFiles.create(path);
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
        } catch (IOException unreadable) {
            close();
            throw unreadable;
        }
    }

    RandomAccessFile file() {
        return file;
    }

    /** A copy of the header as it is in the file now. */
    Header header() throws IOException {
        return readHeader(file);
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
            PrivateFiles.create(path);
        }
        Object before = identity();
        RandomAccessFile opened = new RandomAccessFile(path.toFile(), writable ? "rw" : "r");
        boolean locked = false;
        try {
            // The owner's mark is checked first. A running owner whose lock POSIX has dropped must not find the lock
            // taken by this process, which would give it up again anyway.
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
    void replaceIfUnclosed() throws IOException {
        if (header().get(Header.OWNER) == 0) {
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

    /** Names this process in the header. */
    void markAsOwn() throws IOException {
        owner = JournalOwner.of(ProcessHandle.current(), identity());
        setOwner(owner);
    }

    /** Not through the mapping, where a store would be fatal if the file has been cut short. */
    private void setOwner(byte[] owner) throws IOException {
        if (file.length() >= Header.SIZE) {
            file.seek(Header.OWNER);
            file.write(owner);
        }
    }

    private @Nullable Object identity() throws IOException {
        return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    }

    /** Through the open file: closing any other handle on it would give up the lock. */
    void copyTo(Path target) throws IOException {
        PrivateFiles.create(target);
        try (FileOutputStream out = new FileOutputStream(target.toFile())) {
            byte[] chunk = new byte[64 * 1024];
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

    /** Changes to the file that has the journal's path now, after the open one was deleted or taken. A failure changes nothing. */
    void reopen(Preparation preparation) throws IOException {
        RandomAccessFile gone = file;
        file = lock(System.nanoTime());
        try {
            Header header = readHeader(file);
            if (header.fault(file.length()).isEmpty() && header.hasPending() && !isOwnerIn(header)) {
                throw new IOException("the journal " + path + " holds another process's events for the next start");
            }
            preparation.run();
        } catch (IOException failure) {
            file.close();
            file = gone;
            throw failure;
        }
        identity = identity();
        gone.close();
    }

    /** Whether the open file is still the one at the journal's path. */
    boolean isInPlace() {
        try {
            return Objects.equals(identity(), identity);
        } catch (IOException gone) {
            return false;
        }
    }

    /** Whether another process has the file. It takes the lock again, which POSIX drops when the application reads the file. */
    boolean isTaken() throws IOException {
        if (!relock(file)) {
            return true;
        }
        // A process that has opened and closed the journal meanwhile has wiped this process's mark.
        // A truncation wipes it too, but leaves no sound header.
        Header header = readHeader(file);
        return header.fault(file.length()).isEmpty() && !isOwnerIn(header);
    }

    private boolean isOwnerIn(Header header) {
        return owner != null && header.bytes().slice(Header.OWNER, owner.length).equals(ByteBuffer.wrap(owner));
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
