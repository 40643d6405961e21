package io.plop.internal.appender.file;

import io.plop.internal.appender.Destination;
import io.plop.internal.appender.Destination.Frame;
import io.plop.internal.appender.RecordOutput;
import io.plop.internal.appender.file.rolling.DatedFiles;
import io.plop.internal.appender.file.rolling.FileNamePattern;
import io.plop.internal.appender.file.rolling.ProcessLock;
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
    /** The live file, or the pattern of its names. */
    private final Path path;

    /** What the hidden files beside it are named after. */
    private final Path name;

    private final OpenFiles files;
    private final Clock clock;
    private final Status status;
    private final FileOptions options;
    private final @Nullable Rolling rolling;
    private final ScheduledTask timer;
    private boolean append;
    private volatile OpenFiles.@Nullable Hold hold;

    /** @param names those of the options, with any MDC value filled in */
    FileDestination(FileOptions options, FileNames names, FileAppenders appenders) {
        this.options = options;
        files = appenders.files();
        clock = appenders.clock();
        status = appenders.status();
        append = options.append();
        Optional<Path> file = names.path();
        Optional<FileNamePattern> pattern = names.pattern();
        path = file.orElseGet(() -> pattern.orElseThrow().asPath());
        name = file.orElseGet(() -> pattern.orElseThrow().standIn(names.datePattern() == null ? "DATE" : "%s"));
        rolling =
                options.rolling() == null || file.filter(SpecialFiles::isStream).isPresent()
                        ? null
                        : new Rolling(options.rolling(), path, pattern, lock(".archive.lock"), clock, status);
        timer = new ScheduledTask(clock, this::rollAndPrune);
    }

    private ProcessLock.Name lock(String ending) {
        return new ProcessLock.Name(companion(name, ending), options.shared());
    }

    /** A hidden file beside the log, such as {@code .app.log.journal}. A stored journal is found by this name. */
    static Path companion(Path log, String ending) {
        return log.resolveSibling("." + String.valueOf(log.getFileName()).replace("%s", "") + ending);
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
        boolean locks = options.shared()
                ? !SpecialFiles.isStream(name)
                : rolling != null && rolling.options().takesFileAway();
        hold = files.acquire(
                path,
                new Claim(frame, append, rolling, locks ? lock(".lock") : null, options.fsync(), options.appender()));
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
        if (rolling.options().needsTimer()) {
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
            OpenFiles.tryOpening(file().orElseThrow());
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

    Path name() {
        return name;
    }

    @Override
    public Optional<Path> defaultJournal() {
        return Optional.of(companion(name, ".journal"));
    }

    @Override
    public Optional<String> journalObstacle() {
        if (options.shared()) {
            return Optional.of("it is shared, and each process needs its own journal");
        }
        return Optional.of(path)
                .filter(SpecialFiles::isStream)
                .map(log -> log + " is a pipe, a device or a standard stream");
    }
}
