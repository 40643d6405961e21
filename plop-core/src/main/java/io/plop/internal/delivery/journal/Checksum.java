package io.plop.internal.delivery.journal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.zip.CRC32C;

/** Works out checksums for one thread at a time. */
final class Checksum {
    private static final int COVERED = 20;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, Header.ORDER);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, Header.ORDER);

    private final CRC32C crc = new CRC32C();
    private final byte[] covered = new byte[COVERED];

    /** It covers the position, so that what an earlier lap left at the same place does not pass. */
    int ofRecord(long position, int word, long millis, byte[] content, int start, int length) {
        byte[] frame = covered;
        LONGS.set(frame, 0, position);
        LONGS.set(frame, 8, millis);
        INTS.set(frame, 16, word);
        crc.reset();
        crc.update(frame, 0, COVERED);
        crc.update(content, start, length);
        return (int) crc.getValue();
    }

    static long ofLarge(byte[] content, int length) {
        CRC32C crc = new CRC32C();
        crc.update(content, 0, length);
        return crc.getValue();
    }
}
