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
    private final Block[] blocks;

    /** Blocks are numbered as they are begun. */
    private long newest;

    private Block current;
    private long lostUntil = Long.MIN_VALUE;

    private static final class Block {
        byte[] bytes = {};
        int used;
        int events;
        long lastId;
    }

    EventRing(long size, int blockSize) {
        this.blockSize = blockSize;
        this.blocks = new Block[(int) (size / blockSize)];
        Arrays.setAll(blocks, any -> new Block());
        this.current = blocks[0];
    }

    static int largestEvent(int blockSize) {
        return blockSize - Integer.BYTES;
    }

    void add(long id, byte[] event, int length) {
        if (current.bytes.length - current.used < length + Integer.BYTES) {
            beginBlock();
        }
        Block block = current;
        System.arraycopy(event, 0, block.bytes, block.used, length);
        INTS.set(block.bytes, block.used + length, length);
        block.used += length + Integer.BYTES;
        block.events++;
        block.lastId = id;
    }

    private void beginBlock() {
        Block next = blocks[(int) ((newest + 1) % blocks.length)];
        if (next.used > 0) {
            lostUntil = endingAt(next.bytes, next.used).millis();
        } else {
            next.bytes = new byte[blockSize];
        }
        next.used = 0;
        next.events = 0;
        current = next;
        newest++;
    }

    /** The event whose length ends at that place of a block. */
    static StoredEvent endingAt(byte[] block, int end) {
        int last = end - Integer.BYTES;
        return new StoredEvent(block, last - (int) INTS.get(block, last), last);
    }

    long newestBlock() {
        return newest;
    }

    /** Null if the block is gone, or has no event after that id. */
    byte @Nullable [] copyOf(long number, long after) {
        if (number < 1 || number <= newest - blocks.length) {
            return null;
        }
        Block block = blocks[(int) (number % blocks.length)];
        return block.lastId > after ? Arrays.copyOf(block.bytes, block.used) : null;
    }

    /** The time of the last event that has had to make room. */
    long lostUntil() {
        return lostUntil;
    }

    long events() {
        return Arrays.stream(blocks).mapToLong(block -> block.events).sum();
    }

    long bytes() {
        return Arrays.stream(blocks).mapToLong(block -> block.used).sum();
    }
}
