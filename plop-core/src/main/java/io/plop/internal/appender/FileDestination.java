package io.plop.internal.appender;

import io.plop.internal.appender.file.rolling.Rolling;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.support.status.ScheduledTask;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The destination of the {@code file} and {@code rolling-file} appenders. */
final class FileDestination implements Destination {
    private final OpenFiles files;
    private final Clock clock;
    private final FileOptions options;
    private final @Nullable Rolling rolling;
    private final ScheduledTask alarm;
    private boolean append;
    private volatile OpenFiles.@Nullable Hold hold;

    FileDestination(FileOptions options, @Nullable Rolling rolling, OpenFiles files, Clock clock) {
        this.files = files;
        this.clock = clock;
        this.options = options;
        this.append = options.append();
        this.rolling = rolling;
        this.alarm = new ScheduledTask("plop-roller", clock, this::tend);
    }

    @Override
    public void open(Frame frame) throws IOException {
        OpenFiles.Hold acquired = files.acquire(options.path(), new LogFile.Claim(frame, append, rolling, options));
        hold = acquired;
        // If it is closed and opened again, the file holds this run's events.
        append = true;
        if (rolling != null) {
            rolling.start();
        }
        if (!options.lazy()) {
            acquired.file().open(clock.millis());
        }
    }

    @Override
    public void catchUp() {
        if (rolling != null && rolling.followsTheClock()) {
            alarm.start(Math.min(logFile().rollIfDue(clock.millis()), rolling.nextPruning(clock.millis())));
        }
    }

    private long tend(long now) {
        return Math.min(
                logFile().rollIfDue(now), Objects.requireNonNull(rolling).pruneIfDue(now));
    }

    @Override
    public void write(byte[] record, int length, long millis) throws IOException {
        logFile().write(record, length, millis);
    }

    @Override
    public void write(Batch batch) throws IOException {
        logFile().write(batch, batch.size());
    }

    private LogFile logFile() {
        return Objects.requireNonNull(hold, "not started").file();
    }

    @Override
    public void close() throws IOException {
        alarm.stop();
        OpenFiles.Hold acquired = hold;
        try {
            if (acquired != null) {
                files.release(acquired);
            }
        } finally {
            if (rolling != null) {
                rolling.close();
            }
        }
    }

    @Override
    public void check() throws IOException {
        files.checkNotStuck(options.path());
        if (!options.lazy()) {
            OpenFiles.tryOpening(options.path(), options.shared());
        }
    }

    @Override
    public Optional<Path> file() {
        return Optional.of(options.path());
    }

    @Override
    public List<Path> paths() {
        return Stream.concat(
                        Stream.of(options.path()), Stream.ofNullable(rolling).flatMap(each -> each.archive().stream()))
                .toList();
    }

    @Override
    public Optional<Path> defaultJournal() {
        return Optional.of(options.companion(".journal"));
    }
}
