package io.plop.internal.appender.file.rolling;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.support.file.FileAccess;
import io.plop.internal.support.status.Disk;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Moves a file, also to another volume, so that an exit at any moment leaves neither a part nor two of it. */
final class SafeMove {

    private SafeMove() {}

    static void move(Path source, Path target) throws IOException {
        try {
            Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException otherVolume) {
            try (FileOutputStream note = new FileOutputStream(noteOf(source).toFile())) {
                note.write(target.toString().getBytes(UTF_8));
            }
            Files.deleteIfExists(partOf(target));
            FileAccess.of(source).create(partOf(target));
            try (InputStream in = new FileInputStream(source.toFile());
                    FileOutputStream out = new FileOutputStream(partOf(target).toFile())) {
                in.transferTo(out);
                out.getFD().sync();
            }
            Files.setLastModifiedTime(partOf(target), Files.getLastModifiedTime(source));
            Files.move(partOf(target), target, StandardCopyOption.ATOMIC_MOVE);
            Disk.syncFolderOf(target);
            Files.delete(source);
            Files.delete(noteOf(source));
        }
    }

    /** Clears up after a move that was cut short, and returns whether the file had arrived. */
    static boolean settle(Path source) throws IOException {
        if (!Files.exists(noteOf(source))) {
            return false;
        }
        Path target;
        try (InputStream note = new FileInputStream(noteOf(source).toFile())) {
            target = Path.of(new String(note.readAllBytes(), UTF_8));
        }
        boolean arrived = Files.isRegularFile(target) && Files.mismatch(source, target) < 0;
        Files.deleteIfExists(arrived ? source : partOf(target));
        Files.delete(noteOf(source));
        return arrived;
    }

    private static Path noteOf(Path source) {
        return Path.of(source + ".moving");
    }

    private static Path partOf(Path target) {
        return Path.of(target + ".part");
    }
}
