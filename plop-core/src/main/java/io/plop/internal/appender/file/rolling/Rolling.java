package io.plop.internal.appender.file.rolling;

import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.status.Threads;
import io.plop.internal.support.status.Polling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes one log's rolled files away, and archives and prunes them in the background, one thread and one process at a time. */
public final class Rolling {
    /** The logs that a thread is working on, as the appenders of an old and a new configuration may have the same. */
    private static final Set<Path> IN_WORK = ConcurrentHashMap.newKeySet();

    private static final Duration LONGEST_LOCK_WAIT = Duration.ofMinutes(10);
    private static final Duration CLOSE_DEADLINE = Duration.ofSeconds(10);

    private final RollingOptions options;
    private final Retention retention;
    private final Path path;
    private final Optional<FileNamePattern> pattern;
    private final ArchiveNames names;
    private final PendingArchives unarchived;
    private final ProcessLock.Name lockName;
    private final RetentionClock retentionClock;
    private final long lastRun;
    private final Status status;
    private long prunedAt;

    /** Work on files. */
    public interface Step {
        void run() throws IOException;
    }

    /**
     * @param path the live file, or the {@linkplain FileNamePattern#asPath pattern} of its names
     * @param lock the one under which archives are made and deleted
     */
    public Rolling(
            RollingOptions options,
            Path path,
            Optional<FileNamePattern> archive,
            ProcessLock.Name lock,
            Clock clock,
            Status status) {
        this.options = options;
        this.path = path;
        this.lockName = lock;
        this.status = status;
        retention = options.retention();
        pattern = archive.or(() -> options.usualPattern(path));
        Schedule schedule = options.schedule();
        if (options.hasFile()) {
            names = pattern.isEmpty()
                    ? WindowNames.numbered(path)
                    : options.minIndex().isEmpty()
                            ? new TemplateNames(
                                    pattern.get(),
                                    path,
                                    schedule,
                                    options.every().isPresent(),
                                    clock)
                            : WindowNames.fixed(
                                    pattern.get(), options.minIndex().get(), options, clock);
            unarchived = new RolledFiles(path, names, options);
        } else {
            // Processes that begin at different times must agree on the name.
            boolean byPeriodStart =
                    schedule != Schedule.NEVER && (options.every().isPresent() || lock.shared());
            TemplateNames dated = new TemplateNames(pattern.orElseThrow(), null, schedule, byPeriodStart, clock);
            names = dated;
            unarchived = new DatedFiles(dated, options.compression(), options.maxSize());
        }
        retentionClock = new RetentionClock(clock, System::nanoTime, schedule);
        lastRun = retention.limitsAge() ? path.toFile().lastModified() : 0;
        prunedAt = clock.millis();
    }

    public RollingOptions options() {
        return options;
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

    /** Finishes what an earlier run left undone. */
    public void start() throws IOException {
        if (hasWorkAtStart()) {
            requestWork();
        }
    }

    /** As {@link #start}, for a file that a log call opens. */
    public void startInBackground() {
        unlessBusy("start", () -> {
            if (hasWorkAtStart()) {
                work();
            }
        });
    }

    private boolean hasWorkAtStart() throws IOException {
        Path folder = options.hasFile()
                ? path.resolveSibling(".")
                : pattern.orElseThrow().base();
        return !unarchived.stranded().isEmpty()
                || (retention.onStart() && retention.hasLimits() && Files.isDirectory(folder));
    }

    /** For a log that this process does not have open. Another may be writing any dated file of a shared one. */
    public void finishLeftovers() throws IOException {
        if (options.hasFile()) {
            requestWork();
        } else if (!lockName.shared()) {
            archiveDatedFiles(false, false);
        }
    }

    public long nextPruning(long now) {
        return retention.interval() > 0 ? Math.min(now, prunedAt) + retention.interval() : Long.MAX_VALUE;
    }

    /** Lets archives expire without a roll, and returns when to ask again. */
    public long pruneIfDue(long now) {
        if (retention.interval() > 0 && Math.abs(now - prunedAt) >= retention.interval()) {
            prunedAt = now;
            unlessBusy("expiry", this::work);
        }
        return nextPruning(now);
    }

    /** Takes the closed live file away, which was begun at {@code begun}. {@code now} dates one that has no period. */
    public void roll(long begun, long now, boolean byEvent) throws IOException {
        ((RolledFiles) unarchived).take(options.schedule() == Schedule.NEVER ? now : begun);
        afterRoll(byEvent);
    }

    /** Compresses the dated files that are not live. The limits apply if there are any, or if a file has just rolled. */
    public void archiveDatedFiles(boolean rolled, boolean byEvent) throws IOException {
        if (datedFiles().orElseThrow().finishOthers() || rolled) {
            afterRoll(byEvent);
        }
    }

    private void afterRoll(boolean byEvent) {
        if (byEvent) {
            retentionClock.noteRollByEvent();
        }
        options.worker().rolled().put(path, this);
        requestWork();
    }

    private void requestWork() {
        // A sifted file gets a new Rolling each time it is opened, so the path is the job's key. Dated files wait in
        // a list that only this one has.
        inBackground(options.hasFile() ? path : this, this::work);
    }

    /** For work that may be skipped, as the next roll does it too. */
    private void unlessBusy(String occasion, Step step) {
        if (!options.worker().isBusy()) {
            inBackground(List.of(path, occasion), step);
        }
    }

    /** Runs it among the appender's jobs, unless one with that key is waiting. */
    public void inBackground(Object key, Step step) {
        try {
            options.worker().submit(key, () -> attempt("archive", step));
        } catch (OutOfMemoryError noThread) {
            status.report("could not archive " + path + "; will try again at the next roll", noThread);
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

    private void work() throws IOException {
        options.worker().rolled().remove(path);
        // It prunes also after a failure, as that may be what frees a full disk.
        Step archiveAndPrune = () -> prune(attempt("archive", () -> unarchived.archive(this::pruneRolledLogs)));
        if (!runLocked(LONGEST_LOCK_WAIT, archiveAndPrune)) {
            throw new IOException("another process or appender keeps " + lockName.file());
        }
    }

    /** Returns false if another thread or process has kept the archives for that long. */
    private boolean runLocked(Duration wait, Step step) throws IOException {
        // Threads cannot take turns by the lock file, as POSIX drops a lock when any of them closes it.
        if (!Polling.until(() -> IN_WORK.add(path), System.nanoTime() + wait.toNanos())) {
            return false;
        }
        try (ProcessLock lock = new ProcessLock(lockName)) {
            if (!lock.acquire(wait)) {
                return false;
            }
            step.run();
            lock.tidy();
            return true;
        } finally {
            IN_WORK.remove(path);
        }
    }

    /** In a flood, files roll faster than they are compressed: this log's, and those of the appender's other MDC values. */
    private void pruneRolledLogs() {
        Map<Path, Rolling> rolled = options.worker().rolled();
        for (Path log : List.copyOf(rolled.keySet())) {
            Rolling other = rolled.remove(log);
            if (log.equals(path)) {
                prune(true);
            } else if (other != null && retention.hasLimits()) {
                // It must not wait while it holds this log's lock. Whoever has the other's will prune.
                attempt("prune the archives of", () -> other.runLocked(Duration.ZERO, () -> other.prune(true)));
            }
        }
    }

    /**
     * Files that wait for compression count against the limits. Unless archiving has failed, the newest and the one being
     * compressed are spared: a file that is about to shrink should not push out many compressed ones.
     */
    private void prune(boolean archiving) {
        if (retention.hasLimits()) {
            attempt("prune the archives of", () -> {
                // In this order, so that a file which rolls in between is spared or not seen.
                List<Path> stranded = unarchived.stranded();
                List<Path> waiting = archiving ? unarchived.waiting() : List.of();
                List<Path> spared =
                        waiting.isEmpty() ? waiting : List.of(waiting.get(0), waiting.get(waiting.size() - 1));
                // A dated file that an earlier run or configuration has left is in no queue yet.
                boolean newestShrinks = archiving && !options.hasFile() && options.compression() != Compression.NONE;
                retention.prune(stranded, spared, newestShrinks, names, options.schedule(), retentionClock, lastRun);
            });
        }
    }

    private boolean attempt(String verb, Step step) {
        try {
            step.run();
            return true;
        } catch (Throwable failure) {
            if (failure instanceof Error error && Threads.isLackOfMemory(error)) {
                // The worker tries again when there is room.
                throw error;
            }
            status.report("could not " + verb + " " + path + "; will try again at the next roll", failure);
            return false;
        }
    }
}
