package io.plop.internal.delivery.journal;

import io.plop.internal.support.status.Disk;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The file beside a journal that holds the one record which is too large for the ring. */
final class LargeRecordFile {
    private final Path path;
    private volatile boolean unsynced;

    LargeRecordFile(Path journal) {
        path = beside(journal);
    }

    static Path beside(Path journal) {
        return Path.of(journal + ".large");
    }

    void write(byte[] record, int length) throws IOException {
        PrivateFiles.create(path);
        try (FileOutputStream out = new FileOutputStream(path.toFile())) {
            out.write(record, 0, length);
        }
        unsynced = true;
    }

    /** Empty if it is gone. */
    byte[] read() throws IOException {
        try (InputStream in = new FileInputStream(path.toFile())) {
            return in.readAllBytes();
        } catch (FileNotFoundException unopened) {
            if (Files.exists(path)) {
                throw unopened;
            }
            return new byte[0];
        }
    }

    void delete() {
        boolean unused = path.toFile().delete();
    }

    /** Returns when the record and the file's name are on the disk. */
    void force() {
        if (unsynced) {
            Disk.syncFolderOf(path);
            try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
                file.getFD().sync();
            } catch (FileNotFoundException delivered) {
                // Then it is in its destination.
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            unsynced = false;
        }
    }
}
