package io.plop.internal.appender;

import io.plop.internal.appender.Destination.Frame;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One file on disk, shared by every appender that names it, so that a new configuration takes it over from the old
 * one without truncating it or repeating its header.
 *
 * <p>It writes through a stream, because an interrupt would close a channel. It locks with a monitor around code that
 * never parks, so a holder is always running, even if it is a virtual thread.
 */
final class LogFile {
    private final Path path;
    private Frame frame = new Frame(new byte[0], new byte[0]);
    private @Nullable FileOutputStream out;
    private boolean truncateOnOpen;
    private int users;

    LogFile(Path path) {
        this.path = path;
    }

    synchronized void acquire(Frame frame, boolean append) {
        this.frame = frame;
        if (users++ == 0) {
            truncateOnOpen = !append;
        }
    }

    synchronized FileOutputStream open() throws IOException {
        if (out == null) {
            Files.createDirectories(Objects.requireNonNull(path.getParent()));
            if (truncateOnOpen) {
                new FileOutputStream(path.toFile()).close();
                truncateOnOpen = false;
            }
            removeFooter();
            out = new FileOutputStream(path.toFile(), true);
            if (path.toFile().length() == 0) {
                out.write(frame.header());
            }
        }
        return out;
    }

    /** Carries on inside the document that an earlier run closed, so that the file stays one document. */
    private void removeFooter() throws IOException {
        byte[] footer = frame.footer();
        long start = path.toFile().length() - footer.length;
        if (footer.length == 0 || start < 0) {
            return;
        }
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            byte[] end = new byte[footer.length];
            file.seek(start);
            file.readFully(end);
            if (Arrays.equals(end, footer)) {
                file.setLength(start);
            }
        }
    }

    synchronized void write(byte[] record, int length) throws IOException {
        try {
            open().write(record, 0, length);
        } finally {
            if (users == 0) {
                // An event after shutdown: nobody is left to close the file later.
                close();
            }
        }
    }

    /** Returns whether that was the last user. */
    synchronized boolean release() throws IOException {
        if (--users == 0) {
            close();
        }
        return users == 0;
    }

    private void close() throws IOException {
        FileOutputStream closing = out;
        out = null;
        if (closing != null) {
            try (closing) {
                closing.write(frame.footer());
            }
        }
    }
}
