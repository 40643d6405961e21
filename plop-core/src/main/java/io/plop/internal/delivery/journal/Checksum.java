package io.plop.internal.delivery.journal;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** Works out checksums for one thread at a time. */
final class Checksum {
    private final CRC32C crc = new CRC32C();
    private final ByteBuffer covered = ByteBuffer.allocate(20).order(Header.ORDER);

    /** It covers the position, so that what an earlier lap left at the same place does not pass. */
    int ofRecord(long position, int word, long millis, byte[] content, int start, int length) {
        covered.putLong(0, position).putLong(8, millis).putInt(16, word);
        crc.reset();
        crc.update(covered.array(), 0, covered.capacity());
        crc.update(content, start, length);
        return (int) crc.getValue();
    }

    static long ofLarge(byte[] content, int length) {
        CRC32C crc = new CRC32C();
        crc.update(content, 0, length);
        return crc.getValue();
    }
}
