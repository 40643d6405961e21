package io.plop.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Flushable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.LoggerFactory;

/** Ends a turn: it logs one more line, and waits until that is in the file. */
final class LastLine implements Flushable {
    static final String TEXT = "End of turn ";

    private static final long PATIENCE_NANOS = 60_000_000_000L;
    private static final int TAIL = 256;

    private final Path file;
    private final Flushable buffers;
    private int turns;

    LastLine(Path file, Flushable buffers) {
        this.file = file;
        this.buffers = buffers;
    }

    @Override
    public void flush() throws IOException {
        String last = TEXT + ++turns + ".";
        LoggerFactory.getLogger(Load.LOGGER).info(last);
        byte[] tail = new byte[TAIL];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE_NANOS; ) {
                buffers.flush();
                in.seek(Math.max(0, in.length() - TAIL));
                if (in.read(tail) > 0 && new String(tail, UTF_8).contains(last)) {
                    return;
                }
                LockSupport.parkNanos(100_000);
            }
        }
        throw new IOException("The last line never arrived");
    }
}
