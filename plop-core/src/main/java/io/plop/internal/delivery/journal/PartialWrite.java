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
public record PartialWrite(Path file, long offset) {

    /**
     * The index of the first of the batch's records that the file does not hold. The write began with the batch's next.
     *
     * @param mend whether to see to a record of which the file ends in a part
     */
    public int recordsThere(Batch batch, boolean mend) throws IOException {
        int whole = batch.next();
        int start = batch.start(whole);
        long beyond = file.toFile().length() - offset;
        if (beyond <= 0 || !Files.isRegularFile(file)) {
            return whole;
        }
        byte[] there = new byte[(int) Math.min(beyond, batch.start(batch.size()) - start)];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(offset);
            in.readFully(there);
        }
        int differs = Arrays.mismatch(there, 0, there.length, batch.bytes(), start, start + there.length);
        int sameUntil = start + (differs < 0 ? there.length : differs);
        while (whole < batch.size() && batch.start(whole + 1) <= sameUntil) {
            whole++;
        }
        if (mend && sameUntil - start == beyond && sameUntil > batch.start(whole)) {
            long lastLine = file.toFile().lastModified();
            // Finishing it is better than cutting it off, which may make tail -f start again from the top.
            try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
                out.write(batch.bytes(), sameUntil, batch.start(whole + 1) - sameUntil);
                out.getFD().sync();
                whole++;
            } catch (IOException full) {
                try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
                    out.setLength(offset + batch.start(whole) - start);
                }
            }
            // The file's time tells which period it belongs to.
            boolean unused = file.toFile().setLastModified(lastLine);
        }
        return whole;
    }
}
