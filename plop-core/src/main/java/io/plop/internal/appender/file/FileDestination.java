package io.plop.internal.appender.file;

import io.plop.internal.appender.Destination;
import io.plop.internal.appender.RecordOutput;
import io.plop.internal.appender.file.rolling.DatedFiles;
import io.plop.internal.appender.file.rolling.FileNamePattern;
import io.plop.internal.appender.file.rolling.Rolling;
import io.plop.internal.spi.status.Status;
import io.plop.internal.support.file.SpecialFiles;
import io.plop.internal.support.status.ScheduledTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One log of a file appender: its claim on the {@link LogFile}, and the timer that rolls and prunes it. */
final class FileDestination implements Destination {
    private final Path path;
    private final Path name;
    private final OpenFiles files;
    private final Clock clock;
    private final Status status;
    private final FileOptions options;
    private final @Nullable Rolling rolling;
    private final ScheduledTask timer;
    private boolean append;
    private volatile OpenFiles.@Nullable Hold hold;

    /**
     * @param path the live file, or the pattern of its names
     * @param name what the hidden files beside it are named after
     */
    FileDestination(
            Path path,
            Path name,
            FileOptions options,
            @Nullable Rolling rolling,
            OpenFiles files,
            Clock clock,
            Status status) {
        this.path = path;
        this.name = name;
        this.files = files;
        this.clock = clock;
        this.status = status;
        this.options = options;
        this.append = options.append();
        this.rolling = rolling;
        this.timer = new ScheduledTask(clock, this::rollAndPrune);
    }

    @Override
    public RecordOutput open(Frame frame) throws IOException {
        acquire(frame);
        if (rolling != null) {
            rolling.start();
        }
        // A dated file waits for the journal's replay, which may belong in an earlier one.
        if (!options.lazy() && datedFiles().isEmpty()) {
            logFile().open(clock.millis());
        }
        return logFile();
    }

    private void acquire(Frame frame) {
        hold = files.acquire(path, options.claim(frame, append, rolling, name));
        // If it is closed and opened again, the file holds this run's events.
        append = true;
    }

    /** Opens a sifted file in a log call. With {@code append: false} it is emptied only the first time in a run. */
    void reopen(Frame frame) {
        append = append || !files.isFirstUse(path);
        acquire(frame);
        rolling().ifPresent(Rolling::startInBackground);
    }

    @Override
    public void catchUp() {
        files.replayOrphansBeside(defaultJournal().orElseThrow());
        if (rolling == null) {
            return;
        }
        long now = clock.millis();
        rollIfDue(now);
        if (!options.lazy() && datedFiles().isPresent()) {
            try {
                logFile().open(now);
            } catch (IOException failure) {
                status.report("could not open " + path + "; will try again for the first event", failure);
            }
        }
        if (rolling.needsTimer()) {
            timer.start(Math.min(rollIfDue(now), rolling.nextPruning(now)));
        }
        flush();
    }

    @Override
    public void flush() {
        rolling().ifPresent(Rolling::awaitUnlessCompressing);
    }

    private long rollAndPrune(long now) {
        return Math.min(rollIfDue(now), Objects.requireNonNull(rolling).pruneIfDue(now));
    }

    /** Returns when to ask again. */
    long rollIfDue(long now) {
        return logFile().rollIfDue(now);
    }

    LogFile logFile() {
        return Objects.requireNonNull(hold, "not started").file();
    }

    Optional<Rolling> rolling() {
        return Optional.ofNullable(rolling);
    }

    @Override
    public void close() throws IOException {
        timer.stop();
        try {
            release();
        } finally {
            rolling().ifPresent(Rolling::await);
        }
    }

    /** Closes the file without waiting for its archives. */
    void release() throws IOException {
        OpenFiles.Hold acquired = hold;
        if (acquired != null) {
            files.release(acquired);
        }
    }

    @Override
    public void check() throws IOException {
        files.checkNotStuck(path);
        if (!options.lazy()) {
            OpenFiles.tryOpening(file().orElseThrow(), options.shared());
        }
    }

    /** The live file, or the first that the present period would have. Nothing is read to find it. */
    Path firstFile() {
        return datedFiles().map(dated -> dated.firstAt(clock.millis())).orElse(path);
    }

    @Override
    public Optional<Path> file() {
        return Optional.of(
                datedFiles().map(dated -> dated.latest(clock.millis())).orElse(path));
    }

    @Override
    public Map<Path, List<Path>> logs() throws IOException {
        Stream<Path> live = file().filter(file -> Files.isRegularFile(file) && !SpecialFiles.isStream(file)).stream();
        // The configuration may name a link, but an archive that is one was not made here.
        Stream<Path> rolled = (rolling == null ? List.<Path>of() : rolling.rolledFiles())
                .stream().filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS));
        return Map.of(name, Stream.concat(live, rolled).distinct().toList());
    }

    private Optional<DatedFiles> datedFiles() {
        return rolling().flatMap(Rolling::datedFiles);
    }

    @Override
    public List<Path> paths() {
        return Stream.concat(Stream.of(path), rolling().flatMap(Rolling::archive).stream())
                .distinct()
                .toList();
    }

    @Override
    public List<String> regexes() {
        return Stream.concat(
                        Stream.of(Pattern.quote(FileNamePattern.slashed(path))),
                        rolling().map(Rolling::regexes).orElse(List.of()).stream())
                .toList();
    }

    /** What the hidden files beside it are named after. */
    Path name() {
        return name;
    }

    @Override
    public Optional<Path> defaultJournal() {
        return Optional.of(FileOptions.companion(name, ".journal"));
    }

    @Override
    public Optional<String> journalObstacle() {
        return options.journalObstacle(path);
    }
}
