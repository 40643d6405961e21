package io.plop.internal.delivery.journal;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;

/** The store of a {@code queued} appender. */
final class MemoryStore implements RingStore {
    private static final byte[] NOTHING = {};

    private ByteBuffer bytes = ByteBuffer.allocate(Header.SIZE).order(Header.ORDER);
    private volatile byte[] large = NOTHING;

    @Override
    public ByteBuffer bytes() {
        return bytes;
    }

    @Override
    public boolean isDurable() {
        return false;
    }

    @Override
    public Path folder() {
        return Path.of("").toAbsolutePath();
    }

    @Override
    public void keepLarge(byte[] record, int length) {
        large = Arrays.copyOf(record, length);
    }

    @Override
    public byte[] large() {
        return large;
    }

    @Override
    public void forgetLarge() {
        large = NOTHING;
    }

    @Override
    public void renew(int capacity) {
        bytes = ByteBuffer.allocate(Header.SIZE + capacity).order(Header.ORDER);
    }
}
