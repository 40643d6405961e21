package io.plop.internal.delivery.faults;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** What the lives of an application have done with their events. It is a mapped file, so it survives each kill. */
final class Ledger {
    static final int LIVES = 10;
    static final int THREADS = 2;

    /** For one thread in one life. */
    static final int MOST_EVENTS = 100_000;

    static final int WRITERS = LIVES * THREADS;

    private static final int RELOADS = WRITERS * Integer.BYTES;
    private static final int UNCOUNTED = RELOADS + Integer.BYTES;
    private static final int FATES = UNCOUNTED + Integer.BYTES;

    private final ByteBuffer bytes;

    /** The two appenders. */
    enum Target {
        FILE,
        COLLECTOR
    }

    /** How an appender has given an event up. */
    enum Loss {
        DROPPED(1),
        FAILED(2);

        private final int bit;

        Loss(int bit) {
            this.bit = bit;
        }
    }

    Ledger(Path folder) throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve("ledger").toFile(), "rw")) {
            bytes = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, FATES + 2L * WRITERS * MOST_EVENTS);
        }
    }

    /** How many of that writer's calls have returned. */
    int returned(int writer) {
        return bytes.getInt(writer * Integer.BYTES);
    }

    void setReturned(int writer, int calls) {
        bytes.putInt(writer * Integer.BYTES, calls);
    }

    int reloads() {
        return bytes.getInt(RELOADS);
    }

    void addReload() {
        bytes.putInt(RELOADS, reloads() + 1);
    }

    /** Whether an appender has ever given up more events than its counters said. */
    boolean hasUncountedLoss() {
        return bytes.getInt(UNCOUNTED) != 0;
    }

    void noteUncountedLoss() {
        bytes.putInt(UNCOUNTED, 1);
    }

    void note(Loss loss, Target target, int writer, int number) {
        int at = place(target, writer, number);
        bytes.put(at, (byte) (bytes.get(at) | loss.bit));
    }

    boolean has(Loss loss, Target target, int writer, int number) {
        return (bytes.get(place(target, writer, number)) & loss.bit) != 0;
    }

    private static int place(Target target, int writer, int number) {
        return FATES + 2 * (writer * MOST_EVENTS + number) + (target == Target.FILE ? 0 : 1);
    }
}
