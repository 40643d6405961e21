package io.plop.internal.support.file;

import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Who may read a file, so that its copy or its successor is no more readable than it is. */
public record FileAccess(@Nullable PosixFileAttributes model) {
    /** What the process gives any new file. */
    public static final FileAccess USUAL = new FileAccess(null);

    /** The usual access if the file is gone, or its file system has no POSIX permissions. */
    public static FileAccess of(Path file) {
        try {
            return new FileAccess(Files.readAttributes(file, PosixFileAttributes.class));
        } catch (IOException | UnsupportedOperationException unknown) {
            return USUAL;
        }
    }

    /** Makes an empty file with this access, or leaves that to whoever opens it. One that exists is left alone. */
    public void create(Path file) throws IOException {
        if (model == null) {
            return;
        }
        Set<PosixFilePermission> permissions = EnumSet.of(OWNER_READ, OWNER_WRITE);
        try {
            // Private at first: whoever opens it in between could go on reading.
            Files.createFile(file, PosixFilePermissions.asFileAttribute(permissions));
        } catch (FileAlreadyExistsException | UnsupportedOperationException notOurs) {
            return;
        }
        permissions.addAll(model.permissions());
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        try {
            view.setGroup(model.group());
        } catch (IOException notAMember) {
            permissions.removeAll(EnumSet.of(GROUP_READ, GROUP_WRITE, GROUP_EXECUTE));
        }
        try {
            view.setPermissions(permissions);
            view.setOwner(model.owner());
        } catch (IOException notAllowed) {
            // Only root gives files away, and some mounts give every file one mode.
        }
    }
}
