package io.plop.internal.delivery.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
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

    private static final long OWN_ID = ProcessHandle.current().pid();
    private static final int EXITING = 0x4;

    private JournalOwner() {}

    /** Names this process as the owner of that file. */
    static byte[] thisProcess(@Nullable Object file) {
        return ByteBuffer.allocate(SIZE)
                .order(Header.ORDER)
                .putLong(OWN_ID)
                .putLong(mark(startOf(OWN_ID), file))
                .array();
    }

    /** Whether the header names another process, which is still running. */
    static boolean isAnother(Header header, @Nullable Object file) {
        long id = header.get(Header.OWNER);
        String start = id <= 0 || id == OWN_ID ? "" : startOf(id);
        return !start.isEmpty() && header.get(Header.OWNER + Long.BYTES) == mark(start, file);
    }

    private static long mark(String start, @Nullable Object file) {
        return (long) start.hashCode() << 32 | (String.valueOf(file).hashCode() & 0xFFFF_FFFFL);
    }

    /** Empty if it has ended. Linux is asked itself, as Java counts a killed process as alive until its parent has noticed. */
    private static String startOf(long id) {
        if (!new File("/proc/self/stat").exists()) {
            return ProcessHandle.of(id)
                    .flatMap(process -> process.info().startInstant())
                    .map(Instant::toString)
                    .orElse("");
        }
        try {
            String stat = read("/proc/" + id + "/stat");
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            boolean ended = "ZX".contains(fields[0]) || (Long.parseLong(fields[6]) & EXITING) != 0;
            return ended ? "" : fields[19] + read("/proc/sys/kernel/random/boot_id");
        } catch (IOException | RuntimeException gone) {
            return "";
        }
    }

    private static String read(String file) throws IOException {
        try (InputStream in = new FileInputStream(file)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        }
    }
}
