package io.plop.internal.delivery.journal;

import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The process that has a journal open, as the header names it. The lock is not enough: POSIX takes that from a process
 * as soon as any of its code closes the file, as an application does that reads its own logs.
 */
final class JournalOwner {
    /** The id, and a mark of the process's start and of the file. Ids are used again, and files are copied. */
    static final int SIZE = 16;

    private JournalOwner() {}

    /** Names that process as the owner of that file. */
    static byte[] of(ProcessHandle process, @Nullable Object file) {
        return ByteBuffer.allocate(SIZE)
                .order(Header.ORDER)
                .putLong(process.pid())
                .putLong(mark(process.info(), file))
                .array();
    }

    /** Whether the header names another process, which is still running. */
    static boolean isAnother(Header header, @Nullable Object file) {
        long id = header.get(Header.OWNER);
        return id > 0
                && id != ProcessHandle.current().pid()
                && ProcessHandle.of(id)
                        .map(ProcessHandle::info)
                        // A killed process counts as alive until its parent has noticed, but has no command line.
                        .filter(info -> info.commandLine().isPresent())
                        .filter(info -> mark(info, file) == header.get(Header.OWNER + Long.BYTES))
                        .isPresent();
    }

    private static long mark(ProcessHandle.Info process, @Nullable Object file) {
        int start =
                Long.hashCode(process.startInstant().map(Instant::toEpochMilli).orElse(0L));
        return (long) start << 32 | (String.valueOf(file).hashCode() & 0xFFFF_FFFFL);
    }
}
