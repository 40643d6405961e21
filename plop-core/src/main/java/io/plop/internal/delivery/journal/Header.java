package io.plop.internal.delivery.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The first page of a journal, as {@link io.plop.internal.delivery.journal the package} describes it. Each field changes in one aligned store, and
 * only after what it stands for has been written, so a kill finds it either old or new.
 */
record Header(ByteBuffer bytes) {
    static final int SIZE = 4096;
    static final int VERSION = 1;
    static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    static final int CAPACITY = 16;
    static final int TAIL = 64;
    static final int DROPPED = 72;
    static final int OWNER = 80;
    static final int HEAD = 128;

    private static final long MAGIC =
            ByteBuffer.wrap("PLOPJRNL".getBytes(US_ASCII)).order(ORDER).getLong();
    private static final int VERSION_AT = 8;
    private static final int FORMAT = 24;
    private static final int FORMAT_SIZE = 32;
    private static final int PARTIAL_WRITE_HEAD = 136;
    private static final int PARTIAL_WRITE_OFFSET = 144;
    private static final int PARTIAL_WRITE_PATH_LENGTH = 152;
    private static final int PARTIAL_WRITE_PATH = 160;

    long get(int field) {
        return bytes.getLong(field);
    }

    void set(int field, long value) {
        VarHandle.storeStoreFence();
        bytes.putLong(field, value);
        VarHandle.storeStoreFence();
    }

    /** Describes an empty ring. The magic comes last, so that a journal that was never finished counts as new. */
    void describeEmpty(String format, int capacity, long position) {
        set(PARTIAL_WRITE_HEAD, -1);
        set(CAPACITY, capacity);
        set(HEAD, position);
        set(TAIL, position);
        bytes.put(FORMAT, Arrays.copyOf(format.getBytes(US_ASCII), FORMAT_SIZE));
        set(VERSION_AT, VERSION);
        set(0, MAGIC);
    }

    String format() {
        byte[] name = new byte[FORMAT_SIZE];
        bytes.get(FORMAT, name);
        return new String(name, US_ASCII).trim();
    }

    /** Whether it was never finished, or has been wiped. */
    boolean isNew() {
        return get(0) == 0 && get(HEAD) == 0 && get(TAIL) == 0;
    }

    boolean hasPending() {
        return get(HEAD) != get(TAIL) || get(DROPPED) != 0;
    }

    /** Why a file of that length cannot be read with this header. */
    Optional<String> fault(long fileLength) {
        if (get(0) != MAGIC) {
            return Optional.of("is damaged, or is no journal");
        }
        if (get(VERSION_AT) > VERSION) {
            return Optional.of("has version " + get(VERSION_AT) + ", and needs a newer Plop");
        }
        long capacity = get(CAPACITY);
        long used = get(TAIL) - get(HEAD);
        boolean sound = get(VERSION_AT) == VERSION
                && capacity > 0
                && capacity <= Math.min(RingBuffer.MOST_BYTES, fileLength - SIZE)
                && get(HEAD) >= 0
                && get(DROPPED) >= 0
                && used >= 0
                && used <= capacity
                && (capacity | get(HEAD) | used) % RingBuffer.ALIGNMENT == 0;
        return sound ? Optional.empty() : Optional.of("is damaged");
    }

    /** Notes where the record at {@code head} is about to be written. */
    void setPartialWrite(long head, byte[] path, long offset) {
        set(PARTIAL_WRITE_HEAD, -1);
        if (path.length <= SIZE - PARTIAL_WRITE_PATH) {
            bytes.put(PARTIAL_WRITE_PATH, path);
            set(PARTIAL_WRITE_PATH_LENGTH, path.length);
            set(PARTIAL_WRITE_OFFSET, offset);
            set(PARTIAL_WRITE_HEAD, head);
        }
    }

    /** Null unless the write of the record at {@code head} was begun. */
    @Nullable
    PartialWrite partialWrite(long head, RingStore store) {
        Path file = get(PARTIAL_WRITE_HEAD) != head || get(PARTIAL_WRITE_OFFSET) < 0 ? null : lastFile(store);
        return file == null ? null : new PartialWrite(file, get(PARTIAL_WRITE_OFFSET));
    }

    /** The file to which a write was last begun, if any was. */
    @Nullable
    Path lastFile(RingStore store) {
        long length = get(PARTIAL_WRITE_PATH_LENGTH);
        if (length <= 0 || length > SIZE - PARTIAL_WRITE_PATH) {
            return null;
        }
        byte[] path = new byte[(int) length];
        bytes.get(PARTIAL_WRITE_PATH, path);
        try {
            return store.folder().resolve(new String(path, UTF_8)).normalize();
        } catch (InvalidPathException damaged) {
            return null;
        }
    }
}
