package io.plop.internal.delivery.journal;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The place in a file where a write was begun. After a kill or a full disk, comparing the file with the records tells
 * how far the write got, so that each byte is written once.
 */
record PartialWrite(Path file, long offset) {

    /**
     * How many of the batch's records the file holds.
     *
     * @param mend whether to finish a record of which the file ends in a part. Cutting that part off instead would make
     *     {@code tail -f} start again from the top.
     */
    int recordsThere(Batch batch, boolean mend) throws IOException {
        long beyond = file.toFile().length() - offset;
        if (beyond <= 0 || !Files.isRegularFile(file)) {
            return 0;
        }
        byte[] there = new byte[(int) Math.min(beyond, batch.start(batch.size()))];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(offset);
            in.readFully(there);
        }
        int differs = Arrays.mismatch(there, 0, there.length, batch.bytes(), 0, there.length);
        int same = differs < 0 ? there.length : differs;
        int whole = 0;
        while (whole < batch.size() && batch.start(whole + 1) <= same) {
            whole++;
        }
        if (mend && same == beyond && same > batch.start(whole)) {
            long lastLine = file.toFile().lastModified();
            try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
                out.write(batch.bytes(), same, batch.start(whole + 1) - same);
                out.getFD().sync();
            }
            // The file's time tells which period it belongs to.
            boolean unused = file.toFile().setLastModified(lastLine);
            whole++;
        }
        return whole;
    }
}
