package io.plop.internal.appender;

import io.plop.Options;
import io.plop.internal.rolling.Rolling;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The destination of the {@code file} and {@code rolling-file} appenders. */
final class FileDestination implements Destination {
    private final OpenFiles files;
    private final Clock clock;
    private final Path path;
    private final boolean lazy;
    private final @Nullable Rolling rolling;
    private boolean append;
    private volatile OpenFiles.@Nullable Hold hold;

    FileDestination(Options options, OpenFiles files, Clock clock, Function<Path, @Nullable Rolling> rollingOf) {
        Path given = options.require("file", Path.class);
        this.files = files;
        this.clock = clock;
        this.path = given.toAbsolutePath().normalize();
        this.append = options.get("append", Boolean.class, true);
        this.lazy = options.get("lazy", Boolean.class, false);
        this.rolling = rollingOf.apply(path);
        if (!given.toString().isEmpty()) {
            OpenFiles.obstacle(path).ifPresent(obstacle -> options.reject("file", obstacle));
        }
    }

    @Override
    public void open(Frame frame) throws IOException {
        OpenFiles.Hold acquired = files.acquire(path, new LogFile.Claim(frame, append, rolling));
        hold = acquired;
        // If it is closed and opened again, the file holds this run's events.
        append = true;
        if (rolling != null) {
            rolling.start(path);
        }
        if (!lazy) {
            acquired.file().open(clock.millis());
        }
    }

    @Override
    public void write(byte[] record, int length, long millis) throws IOException {
        Objects.requireNonNull(hold, "not started").file().write(record, length, millis);
    }

    @Override
    public void close() throws IOException {
        OpenFiles.Hold acquired = hold;
        if (acquired != null) {
            files.release(acquired);
        }
        if (rolling != null) {
            rolling.close();
        }
    }

    @Override
    public void check() throws IOException {
        if (!lazy) {
            OpenFiles.tryOpening(path);
        }
    }

    @Override
    public Optional<Path> file() {
        return Optional.of(path);
    }
}
