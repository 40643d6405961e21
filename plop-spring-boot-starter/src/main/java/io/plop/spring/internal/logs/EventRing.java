package io.plop.spring.internal.logs;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Stored events in a ring of blocks, of which the oldest is reused when all are full. Each event is followed by its
 * length, as they are read from the newest. {@link RecentEvents} guards it.
 */
final class EventRing {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

    private final int blockSize;
    private final Block[] full;

    /** Events go here first. It stays in the processor's cache, and the ring is written a whole block at a time. */
    private final Block open = new Block();

    /** Blocks are numbered from 0 as they are begun. */
    private long openNumber;

    private long lostUntil = Long.MIN_VALUE;

    private static final class Block {
        byte[] bytes = {};
        int used;
        int events;
        long lastId;
    }

    EventRing(long size, int blockSize) {
        this.blockSize = blockSize;
        this.full = new Block[(int) (size / blockSize) - 1];
        Arrays.setAll(full, any -> new Block());
        open.bytes = new byte[blockSize];
    }

    static int largestEvent(int blockSize) {
        return blockSize - Integer.BYTES;
    }

    void add(long id, byte[] event, int length) {
        Block block = open;
        if (blockSize - block.used < length + Integer.BYTES) {
            closeBlock();
        }
        System.arraycopy(event, 0, block.bytes, block.used, length);
        INTS.set(block.bytes, block.used + length, length);
        block.used += length + Integer.BYTES;
        block.events++;
        block.lastId = id;
    }

    private void closeBlock() {
        Block oldest = full[(int) (openNumber % full.length)];
        if (oldest.used > 0) {
            lostUntil = endingAt(oldest.bytes, oldest.used).millis();
        } else {
            oldest.bytes = new byte[blockSize];
        }
        System.arraycopy(open.bytes, 0, oldest.bytes, 0, open.used);
        oldest.used = open.used;
        oldest.events = open.events;
        oldest.lastId = open.lastId;
        open.used = 0;
        open.events = 0;
        openNumber++;
    }

    /** The event whose length ends at that place of a block. */
    static StoredEvent endingAt(byte[] block, int end) {
        int last = end - Integer.BYTES;
        return new StoredEvent(block, last - (int) INTS.get(block, last), last);
    }

    long newestBlock() {
        return openNumber;
    }

    /** Null if the block is gone, or has no event after that id. */
    byte @Nullable [] copyOf(long number, long after) {
        if (number < 0 || number < openNumber - full.length) {
            return null;
        }
        Block block = number == openNumber ? open : full[(int) (number % full.length)];
        return block.lastId > after ? Arrays.copyOf(block.bytes, block.used) : null;
    }

    /** The time of the last event that has had to make room. */
    long lostUntil() {
        return lostUntil;
    }

    long events() {
        return open.events
                + Arrays.stream(full).mapToLong(block -> block.events).sum();
    }

    long bytes() {
        return open.used + Arrays.stream(full).mapToLong(block -> block.used).sum();
    }
}
