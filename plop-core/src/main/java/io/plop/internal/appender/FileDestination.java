package io.plop.internal.appender;

import io.plop.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code file} appender's destination. */
final class FileDestination implements Destination {
    private final OpenFiles files;
    private final Path path;
    private final boolean append;
    private final boolean lazy;
    private volatile @Nullable LogFile file;

    FileDestination(Options options, OpenFiles files) {
        Path given = options.require("file", Path.class);
        this.files = files;
        this.path = given.toAbsolutePath().normalize();
        this.append = options.get("append", Boolean.class, true);
        this.lazy = options.get("lazy", Boolean.class, false);
        if (!given.toString().isEmpty()) {
            OpenFiles.obstacle(path).ifPresent(obstacle -> options.reject("file", obstacle));
        }
    }

    @Override
    public void open(Frame frame) throws IOException {
        LogFile acquired = files.acquire(path, frame, append);
        file = acquired;
        if (!lazy) {
            acquired.open();
        }
    }

    @Override
    public void write(byte[] record, int length, long millis) throws IOException {
        Objects.requireNonNull(file, "not started").write(record, length);
    }

    @Override
    public void close() throws IOException {
        LogFile acquired = file;
        if (acquired != null) {
            files.release(acquired);
        }
    }
}
