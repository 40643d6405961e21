package io.plop.internal.support.file;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The folder that relative paths start in. Its name is only text, and may be one that the JVM's locale cannot spell. */
public final class WorkingFolder {
    private static final String NAME = System.getProperty("user.dir", "");
    private static final String BY_KERNEL = "/proc/self/cwd";

    /** The JVM then takes a folder with question marks for it, and only Linux has another name to offer. */
    private static final boolean UNSPELLABLE = NAME.indexOf('\uFFFD') >= 0 && Files.isDirectory(Path.of(BY_KERNEL));

    private WorkingFolder() {}

    private static Path path() {
        return UNSPELLABLE ? Path.of(BY_KERNEL) : Path.of("").toAbsolutePath();
    }

    /** The absolute and normal form. Throws {@code InvalidPathException} if the JVM cannot spell that. */
    public static Path resolve(Path path) {
        Path normal = path.normalize();
        if (!UNSPELLABLE || !normal.startsWith("..")) {
            return path().resolve(normal).normalize();
        }
        try {
            return Path.of(path().toRealPath().resolve(normal).normalize().toString());
        } catch (IOException | InvalidPathException unspellable) {
            throw new InvalidPathException(
                    path.toString(), "leads to a folder that the JVM's locale cannot spell; set LANG=C.UTF-8");
        }
    }

    /** The path without the working folder in front, as {@code ${user.dir}} puts it there, if that would be misread. */
    public static String relative(String path) {
        boolean odd = UNSPELLABLE || NAME.indexOf('%') >= 0 || (File.separatorChar == '/' && NAME.indexOf('\\') >= 0);
        return odd && (path.startsWith(NAME + '/') || path.startsWith(NAME + File.separatorChar))
                ? "." + path.substring(NAME.length())
                : path;
    }
}
