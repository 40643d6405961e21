package io.plop.spring.internal.logs;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Stored events in a ring of blocks, of which the oldest is reused when all are full. Each event is followed by its
 * length, as they are read from the newest. {@link RecentEvents} guards it.
 */
final class EventRing {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

    private final int blockSize;
    private final Block[] blocks;
    private Block open;

    /** Blocks are numbered from 0 as they are begun. */
    long openNumber = -1;

    /** The time of the last event that has had to make room. */
    long lostUntil = Long.MIN_VALUE;

    static final class Block {
        private byte[] bytes = {};
        private long lastId;
        int used;
        int events;
    }

    EventRing(long size, int blockSize) {
        this.blockSize = blockSize;
        this.blocks = Stream.generate(Block::new).limit(size / blockSize).toArray(Block[]::new);
        this.open = blocks[0];
    }

    void add(long id, byte[] event, int length) {
        if (open.bytes.length - open.used < length + Integer.BYTES) {
            beginBlock();
        }
        Block block = open;
        System.arraycopy(event, 0, block.bytes, block.used, length);
        INTS.set(block.bytes, block.used + length, length);
        block.used += length + Integer.BYTES;
        block.events++;
        block.lastId = id;
    }

    private void beginBlock() {
        Block oldest = block(openNumber + 1);
        if (oldest.used > 0) {
            lostUntil = endingAt(oldest.bytes, oldest.used).millis();
        } else {
            oldest.bytes = new byte[blockSize];
        }
        oldest.used = 0;
        oldest.events = 0;
        open = oldest;
        openNumber++;
    }

    private Block block(long number) {
        return blocks[(int) (number % blocks.length)];
    }

    Stream<Block> blocks() {
        return Stream.of(blocks);
    }

    /** The event whose length ends at that place of a block. */
    static StoredEvent endingAt(byte[] block, int end) {
        int last = end - Integer.BYTES;
        return new StoredEvent(block, last - (int) INTS.get(block, last), last);
    }

    /** Empty if the block is gone, or has no event after that id. */
    byte[] copyOf(long number, long after) {
        boolean kept = number >= 0 && number > openNumber - blocks.length;
        return kept && block(number).lastId > after
                ? Arrays.copyOf(block(number).bytes, block(number).used)
                : new byte[0];
    }
}
