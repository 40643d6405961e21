package io.plop.internal.support.file;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells what a log's path leads to where that is no plain file. */
public final class SpecialFiles {
    /** As in Linux. */
    private static final int MOST_LINKS = 40;

    /** These lead to a plain file too if the process's output is redirected to one. */
    private static final Pattern DESCRIPTOR = Pattern.compile("/dev/std(out|err)|(?:/dev|/proc/([^/]+))/fd/(\\d+)");

    /** Made once, as a descriptor keeps every stream that is opened on it. */
    private static final class Own {
        static final FileOutputStream OUT = new FileOutputStream(FileDescriptor.out);
        static final FileOutputStream ERR = new FileOutputStream(FileDescriptor.err);
    }

    private SpecialFiles() {}

    /** Whether it is a pipe, a device or a process's open descriptor, which can be written to and nothing else. */
    public static boolean isStream(Path path) {
        try {
            // One look, as a roll may take the file away between two.
            return DESCRIPTOR.matcher(target(path).toString()).matches()
                    || Files.readAttributes(path, BasicFileAttributes.class).isOther();
        } catch (IOException missing) {
            return false;
        }
    }

    /** Writes to a standard stream, or to a log that has its own. A pipe may take a long record in parts, hence the lock. */
    public static void writeAlone(FileOutputStream stream, byte[] bytes, int start, int length) throws IOException {
        synchronized (stream) {
            stream.write(bytes, start, length);
        }
    }

    /** The process's own standard output or error, whatever has become of {@code System.out}. It must not be closed. */
    public static FileOutputStream standardStream(boolean error) {
        return error ? Own.ERR : Own.OUT;
    }

    /**
     * The standard stream that the path leads to. Opening that by its name fails for a socket or another user's pipe, and
     * in a file it would overwrite what the console writes.
     */
    public static Optional<FileOutputStream> standardStream(Path path) {
        Matcher name = DESCRIPTOR.matcher(target(path).toString());
        if (!name.matches()) {
            return Optional.empty();
        }
        if (name.group(1) != null) {
            return Optional.of(standardStream(name.group(1).equals("err")));
        }
        String process = name.group(2);
        boolean own = process == null
                || process.equals("self")
                || process.equals(Long.toString(ProcessHandle.current().pid()));
        return own && name.group(3).matches("[12]")
                ? Optional.of(standardStream(name.group(3).equals("2")))
                : Optional.empty();
    }

    /** The end of the chain of links that starts at the path, which need not exist. A descriptor is such an end. */
    public static Path target(Path path) {
        Path target = path;
        try {
            for (int i = 0;
                    i < MOST_LINKS
                            && Files.isSymbolicLink(target)
                            && !DESCRIPTOR.matcher(target.toString()).matches();
                    i++) {
                Path link = Files.readSymbolicLink(target);
                Path folder = target.resolveSibling(".");
                // The way up starts in the folder that the link is really in.
                target = (link.startsWith("..") ? folder.toRealPath() : folder)
                        .resolve(link)
                        .normalize();
            }
        } catch (IOException changedMeanwhile) {
            // What is known so far has to do.
        }
        return target;
    }
}
