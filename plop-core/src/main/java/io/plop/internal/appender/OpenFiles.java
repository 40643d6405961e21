package io.plop.internal.appender;

import io.plop.internal.rolling.Rolling;
import io.plop.internal.status.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The log files that are in use, by path. */
public final class OpenFiles {
    private final Map<Path, LogFile> byPath = new HashMap<>();

    private final Status status;

    public OpenFiles(Status status) {
        this.status = status;
    }

    synchronized LogFile acquire(Path path, Destination.Frame frame, boolean append, @Nullable Rolling rolling) {
        LogFile file = byPath.computeIfAbsent(path, each -> new LogFile(each, status));
        file.acquire(frame, append, rolling);
        return file;
    }

    synchronized void release(LogFile file) throws IOException {
        if (file.release()) {
            byPath.values().remove(file);
        }
    }

    /** Why no file can be written at {@code path}, as far as can be told without making one. */
    static Optional<String> obstacle(Path path) {
        if (Files.isDirectory(path)) {
            return Optional.of("is a directory, not a file");
        }
        Path existing = path;
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!existing.equals(path) && !Files.isDirectory(existing)) {
            return Optional.of("cannot be made, because " + existing + " is not a directory");
        }
        return Files.isWritable(existing)
                ? Optional.empty()
                : Optional.of("cannot be written: no write access to " + existing);
    }
}
