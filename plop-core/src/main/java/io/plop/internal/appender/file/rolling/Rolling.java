package io.plop.internal.appender.file.rolling;

import io.plop.internal.spi.status.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rolling of one log: the decisions that follow from its options, and the work on its archives. */
public final class Rolling {
    private static final Duration CLOSE_DEADLINE = Duration.ofSeconds(10);

    private final RollingOptions options;
    private final Path path;
    private final Optional<FileNamePattern> pattern;
    private final ArchiveNames names;
    private final PendingArchives unarchived;
    private final Archiver archiver;
    private final long pruneEvery;
    private long prunedAt;

    /**
     * @param file null if the live file is named by {@code archive}
     * @param lock the one under which archives are made and deleted
     */
    public Rolling(
            RollingOptions options,
            @Nullable Path file,
            @Nullable FileNamePattern archive,
            ProcessLock.Name lock,
            Clock clock,
            Status status) {
        this.options = options;
        pattern =
                Optional.ofNullable(archive).or(() -> Optional.ofNullable(file).flatMap(options::usualPattern));
        Schedule schedule = options.schedule();
        if (file == null) {
            // Processes that begin at different times must agree on the name.
            boolean byPeriodStart = schedule != Schedule.NEVER && (options.statesPeriod() || lock.shared());
            TemplateNames dated = new TemplateNames(pattern.orElseThrow(), null, schedule, byPeriodStart, clock);
            path = pattern.orElseThrow().asPath();
            names = dated;
            unarchived = new DatedFiles(dated, options.compression(), options.maxSize());
        } else {
            path = file;
            names = pattern.isEmpty()
                    ? new NumberedNames(file)
                    : options.minIndex().isEmpty()
                            ? new TemplateNames(pattern.get(), file, schedule, options.statesPeriod(), clock)
                            : new WindowNames(
                                    pattern.get(),
                                    options.minIndex().get(),
                                    options.retention().maxBackups(),
                                    options::mayPrune,
                                    options.zone(),
                                    clock);
            unarchived = new RolledFiles(file, names, options.compression(), options.retention());
        }
        archiver = new Archiver(path, unarchived, names, options, lock, clock, status);
        pruneEvery = options.retention().interval();
        prunedAt = clock.millis();
    }

    /** Finishes what an earlier run left undone. */
    public void start() throws IOException {
        if (hasWorkAtStart()) {
            archiver.request();
        }
    }

    /** As {@link #start}, for a file that a log call opens. */
    public void startInBackground() {
        archiver.requestIf("start", this::hasWorkAtStart);
    }

    /** Runs it among the jobs of the appender's {@link ArchiveWorker}. */
    public void inBackground(Runnable work) {
        archiver.submit(work, work);
    }

    /** For a log that this process does not have open. Another may be writing any dated file of a shared one. */
    public void finishLeftovers(boolean shared) throws IOException {
        if (datedFiles().isEmpty()) {
            archiver.request();
        } else if (!shared) {
            archiveDatedFiles(false, false);
        }
    }

    private boolean hasWorkAtStart() throws IOException {
        return !unarchived.stranded().isEmpty() || (options.prunesOnStart() && Files.isDirectory(folder()));
    }

    private Path folder() {
        return datedFiles().isPresent() ? pattern.orElseThrow().base() : path.resolveSibling(".");
    }

    /** The live files, if they are named as the archives are. */
    public Optional<DatedFiles> datedFiles() {
        return unarchived instanceof DatedFiles dated ? Optional.of(dated) : Optional.empty();
    }

    /** The archives' pattern, if there is one, as a path that tells whether two appenders have the same. */
    public Optional<Path> archive() {
        return pattern.map(FileNamePattern::asPath).map(options.compression()::named);
    }

    /** The archives and the files that are on their way to be one, newest first. */
    public List<Path> rolledFiles() throws IOException {
        return Stream.concat(unarchived.stranded().stream(), names.list().stream())
                .toList();
    }

    /** What an archive may be called. */
    public Optional<Path> sampleArchive(long now) {
        return pattern.map(named -> options.compression().named(named.path(now, named.isCounted() ? 1 : 0)));
    }

    /** Regular expressions for the whole paths of the archives, and of the files that are on their way to be one. */
    public List<String> regexes() {
        String inWork = "(?:\\.tmp|\\.part|\\.moving)?";
        return List.of(
                names.regex() + inWork, Pattern.quote(FileNamePattern.slashed(path)) + RolledFiles.ENDING + inWork);
    }

    /** Whether there may be work without an event: time passes, or another process fills the file. */
    public boolean needsTimer() {
        return options.schedule() != Schedule.NEVER || pruneEvery > 0 || takesFileAway();
    }

    public long nextPruning(long now) {
        return pruneEvery > 0 ? Math.min(now, prunedAt) + pruneEvery : Long.MAX_VALUE;
    }

    /** Lets archives expire without a roll, and returns when to ask again. */
    public long pruneIfDue(long now) {
        if (pruneEvery > 0 && Math.abs(now - prunedAt) >= pruneEvery) {
            prunedAt = now;
            archiver.requestIf("expiry", () -> true);
        }
        return nextPruning(now);
    }

    public long periodStart(long millis) {
        return options.schedule().around(millis).start();
    }

    /** When the period that holds {@code millis} ends. */
    public long periodEnd(long millis) {
        return options.schedule().around(millis).end();
    }

    /** Whether a file that is too large rolls only when there is more to write, as in Logback. */
    public boolean checksBeforeWrite() {
        return options.checksBeforeWrite();
    }

    public boolean isTooLarge(long size) {
        return checksBeforeWrite() ? size >= options.maxSize() : size > options.maxSize();
    }

    /** Whether a roll takes the file from under another process that writes it too. */
    public boolean takesFileAway() {
        return unarchived instanceof RolledFiles || options.compression() != Compression.NONE;
    }

    /** Takes the closed live file away, which was begun at {@code begun}. {@code now} dates one that has no period. */
    public void roll(long begun, long now, boolean byEvent) throws IOException {
        ((RolledFiles) unarchived).take(options.schedule() == Schedule.NEVER ? now : begun);
        archiver.requestAfterRoll(byEvent);
    }

    /** Compresses the dated files that are not live. The limits apply if there are any, or if a file has just rolled. */
    public void archiveDatedFiles(boolean rolled, boolean byEvent) throws IOException {
        if (datedFiles().orElseThrow().finishOthers() || rolled) {
            archiver.requestAfterRoll(byEvent);
        }
    }

    /** Waits a while for the work on the archives. What is not done by then is finished at the next start. */
    public void await() {
        options.worker().await(CLOSE_DEADLINE);
    }

    public void awaitUnlessCompressing() {
        if (options.compression() == Compression.NONE) {
            await();
        }
    }
}
