package io.plop.internal.delivery.journal;

import java.nio.ByteBuffer;

/** The framing of records in a ring's bytes.  */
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
    private final Checksum ofWriter = new Checksum();

    Records(RingStore store, int capacity) {
        this.bytes = store.bytes();
        this.capacity = capacity;
        this.checked = store.isDurable();
    }

    int capacity() {
        return capacity;
    }

    /** How much of the ring a record with that much content takes. */
    static long span(int length) {
        return (FRAME + (long) length + RingBuffer.ALIGNMENT - 1) & -RingBuffer.ALIGNMENT;
    }

    private int offsetOf(long position) {
        // The usual sizes are powers of two, and need no division.
        return (int) ((capacity & (capacity - 1)) == 0 ? position & (capacity - 1) : position % capacity);
    }

    void write(long position, int kind, long millis, byte[] content, int length) {
        int at = offsetOf(position);
        int word = kind << KIND_SHIFT | length;
        bytes.putInt(Header.SIZE + at, word);
        bytes.putLong(Header.SIZE + at + MILLIS, millis);

        int beforeEnd = Math.min(length, capacity - at - FRAME);
        bytes.put(Header.SIZE + at + FRAME, content, 0, beforeEnd);
        if (beforeEnd < length) {
            bytes.put(Header.SIZE, content, beforeEnd, length - beforeEnd);
        }
        // Last, so that it is worked out while the stores above wait for their cache lines.
        if (checked) {
            bytes.putInt(Header.SIZE + at + CHECKSUM, ofWriter.ofRecord(position, word, millis, content, 0, length));
        }
    }

    /**
     * Fills the empty batch from that position on, with a run of events or one record of another kind. Returns the kind,
     * or 0 if the first record is damaged.
     *
     * <p>Until the end it writes to no long-lived object but the batch's arrays. Any other might share a cache line with
     * one that the writer uses, which would slow both down.
     */
    int read(long from, long tail, Batch batch) {
        Checksum checksum = null;
        int firstKind = 0;
        int count = 0;
        for (long position = from; position < tail && count < Batch.MOST_RECORDS && firstKind <= EVENT; count++) {
            int at = offsetOf(position);
            int word = bytes.getInt(Header.SIZE + at);
            int kind = word >>> KIND_SHIFT;
            int length = word & ((1 << KIND_SHIFT) - 1);
            if (kind == 0
                    || span(length) > tail - position
                    || (kind != EVENT && count > 0)
                    || !batch.makeRoom(count, length)) {
                break;
            }
            long millis = bytes.getLong(Header.SIZE + at + MILLIS);
            int into = batch.start(count);
            int beforeEnd = Math.min(length, capacity - at - FRAME);
            bytes.get(Header.SIZE + at + FRAME, batch.bytes(), into, beforeEnd);
            if (beforeEnd < length) {
                bytes.get(Header.SIZE, batch.bytes(), into + beforeEnd, length - beforeEnd);
            }
            if (checked) {
                checksum = checksum == null ? new Checksum() : checksum;
                if (bytes.getInt(Header.SIZE + at + CHECKSUM)
                        != checksum.ofRecord(position, word, millis, batch.bytes(), into, length)) {
                    break;
                }
            }
            position += span(length);
            batch.describe(count, length, millis, position);
            firstKind = kind;
        }
        batch.setSize(count);
        return firstKind;
    }
}
