package io.plop.internal.journal;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The framing of records in a ring's bytes. One of these belongs to the writer and one to the reader. */
final class Records {
    static final int FRAME = 16;

    static final int EVENT = 1;
    static final int GAP = 2;
    static final int LARGE = 3;

    private static final int KIND_SHIFT = 30;
    private static final int CHECKSUM = 4;
    private static final int MILLIS = 8;

    private final ByteBuffer bytes;
    private final int capacity;
    private final boolean checked;
    private final CRC32C crc = new CRC32C();
    private final ByteBuffer covered = ByteBuffer.allocate(20).order(Header.ORDER);

    Records(Store store, int capacity) {
        this.bytes = store.bytes();
        this.capacity = capacity;
        this.checked = store.isDurable();
    }

    int capacity() {
        return capacity;
    }

    /** How much of the ring a record with that much content takes. */
    static long span(int length) {
        return (FRAME + (long) length + Ring.ALIGNMENT - 1) & -Ring.ALIGNMENT;
    }

    void write(long position, int kind, long millis, byte[] content, int length) {
        int at = (int) (position % capacity);
        int word = kind << KIND_SHIFT | length;
        bytes.putInt(Header.SIZE + at, word);
        bytes.putLong(Header.SIZE + at + MILLIS, millis);
        if (checked) {
            bytes.putInt(Header.SIZE + at + CHECKSUM, checksum(position, word, millis, content, 0, length));
        }
        int beforeEnd = Math.min(length, capacity - at - FRAME);
        bytes.put(Header.SIZE + at + FRAME, content, 0, beforeEnd);
        if (beforeEnd < length) {
            bytes.put(Header.SIZE, content, beforeEnd, length - beforeEnd);
        }
    }

    /**
     * Adds the record at that position to the batch, and returns its kind. Returns 0 and adds nothing if it is damaged,
     * or has to be the first of a batch.
     */
    int read(long position, long tail, Batch batch) {
        int at = (int) (position % capacity);
        int word = bytes.getInt(Header.SIZE + at);
        int kind = word >>> KIND_SHIFT;
        int length = word & ((1 << KIND_SHIFT) - 1);
        if (kind == 0
                || span(length) > tail - position
                || (kind != EVENT && batch.size() > 0)
                || !batch.makeRoom(length)) {
            return 0;
        }
        long millis = bytes.getLong(Header.SIZE + at + MILLIS);
        int into = batch.start(batch.size());
        int beforeEnd = Math.min(length, capacity - at - FRAME);
        bytes.get(Header.SIZE + at + FRAME, batch.bytes(), into, beforeEnd);
        if (beforeEnd < length) {
            bytes.get(Header.SIZE, batch.bytes(), into + beforeEnd, length - beforeEnd);
        }
        if (checked
                && bytes.getInt(Header.SIZE + at + CHECKSUM)
                        != checksum(position, word, millis, batch.bytes(), into, length)) {
            return 0;
        }
        batch.add(length, millis, position + span(length));
        return kind;
    }

    /** It covers the position, so that what an earlier lap left at the same place does not pass. */
    private int checksum(long position, int word, long millis, byte[] content, int start, int length) {
        covered.putLong(0, position).putLong(8, millis).putInt(16, word);
        crc.reset();
        crc.update(covered.array(), 0, covered.capacity());
        crc.update(content, start, length);
        return (int) crc.getValue();
    }

    static long checksumOfLarge(byte[] content, int length) {
        CRC32C crc = new CRC32C();
        crc.update(content, 0, length);
        return crc.getValue();
    }
}
