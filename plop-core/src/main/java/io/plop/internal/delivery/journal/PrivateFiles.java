package io.plop.internal.delivery.journal;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Keeps a journal's files, which hold log events, from every user but their owner. */
final class PrivateFiles {
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rw-------");

    private PrivateFiles() {}

    /** Does nothing if the file is there. */
    static void create(Path path) throws IOException {
        if (Files.exists(path)) {
            return;
        }
        Files.createDirectories(path.resolveSibling(".").normalize());
        if (hasPermissions(path)) {
            Files.createFile(path, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
        } else {
            Files.createFile(path);
        }
    }

    static void restrict(Path path) throws IOException {
        if (hasPermissions(path) && !Files.getPosixFilePermissions(path).equals(OWNER_ONLY)) {
            try {
                Files.setPosixFilePermissions(path, OWNER_ONLY);
            } catch (FileSystemException fixedByTheVolume) {
                // Some mounts give every file one mode and owner.
            }
        }
    }

    private static boolean hasPermissions(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
