package io.plop.internal.appender.file.rolling;

import io.plop.Options;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Supplier;

/** When a log rolls and what is kept of it, whatever its files are called. */
public final class RollingOptions {
    private static final long DEFAULT_SIZE = 10L * 1024 * 1024;
    private static final int MOST_INDEX = 1_000_000;

    private final ZoneId zone;
    private final Optional<String> every;
    private final Schedule schedule;
    private final long maxSize;
    private final boolean checksBeforeWrite;
    private final Optional<Integer> minIndex;
    private final Compression compression;
    private final Retention retention;
    private final boolean prunesOnStart;
    private final boolean prunesCompressed;
    private final boolean hasFile;
    private final ArchiveWorker worker = new ArchiveWorker();

    private enum Pruning {
        EXACT,
        LOGBACK
    }

    private enum SizeCheck {
        AFTER_WRITE,
        BEFORE_WRITE
    }

    /**
     * Those of a {@code rolling-file} appender.
     *
     * @param pattern the archives', if there is one
     * @param hasFile whether the live file has a name of its own
     */
    public RollingOptions(Options options, ZoneId zone, Optional<FileNamePattern> pattern, boolean hasFile) {
        this.zone = zone;
        this.hasFile = hasFile;
        Optional<String> given = options.find("roll-every", String.class).filter(text -> !text.isBlank());
        Optional<Schedule> stated =
                given.flatMap(text -> checked(options, "roll-every", () -> Schedule.parse(text, zone)));
        every = stated.flatMap(valid -> given);
        boolean dated = pattern.map(named -> !named.dates().isEmpty()).orElse(stated.isPresent());
        schedule = stated.or(() -> pattern.flatMap(FileNamePattern::impliedSchedule))
                .orElse(Schedule.NEVER);
        maxSize = options.size("max-file-size", schedule == Schedule.NEVER ? DEFAULT_SIZE : Long.MAX_VALUE);
        minIndex = options.find("min-index", Integer.class);
        if (minIndex.isPresent() && (minIndex.get() < 0 || minIndex.get() > MOST_INDEX)) {
            options.reject("min-index", "must be from 0 to " + MOST_INDEX);
        } else if (minIndex.isPresent() && (!hasFile || pattern.isEmpty() || dated)) {
            options.reject("min-index", "renames archives, so it needs a file, and an archive with %i and no date");
        }
        if (!hasFile && stated.isPresent() && !dated) {
            options.reject("roll-every", "needs a date in archive, or a file, to tell one period's file from the next");
        }
        SizeCheck usual = hasFile && minIndex.isEmpty() ? SizeCheck.AFTER_WRITE : SizeCheck.BEFORE_WRITE;
        checksBeforeWrite = options.get("size-check", SizeCheck.class, usual) == SizeCheck.BEFORE_WRITE;
        if (!hasFile && !checksBeforeWrite) {
            options.reject("size-check", "can only be before-write when the live file has an archive's name");
        }
        compression =
                compression(options, pattern.map(FileNamePattern::compression).orElse(Compression.NONE));
        retention = retention(options, schedule);
        prunesOnStart = options.get("prune-on-start", Boolean.class, true);
        prunesCompressed = options.get("prune-compressed", Boolean.class, false);
    }

    /** Those of a {@code file} or {@code daily-file} appender with a date in its name, which keeps every file. */
    public RollingOptions(ZoneId zone, FileNamePattern file) {
        this.zone = zone;
        hasFile = false;
        every = Optional.empty();
        schedule = file.impliedSchedule().orElse(Schedule.NEVER);
        maxSize = Long.MAX_VALUE;
        checksBeforeWrite = true;
        minIndex = Optional.empty();
        compression = file.compression();
        retention = Retention.KEEP_ALL;
        prunesOnStart = false;
        prunesCompressed = false;
    }

    private static <T> Optional<T> checked(Options options, String name, Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (IllegalArgumentException wrong) {
            options.reject(name, String.valueOf(wrong.getMessage()));
            return Optional.empty();
        }
    }

    private static Compression compression(Options options, Compression named) {
        boolean wanted = options.get("compress", Boolean.class, named != Compression.NONE);
        if (!wanted && named != Compression.NONE) {
            options.reject("compress", "contradicts the archive's name, which ends in " + named.suffix());
        }
        return wanted && named == Compression.NONE ? Compression.GZIP : named;
    }

    private static Retention retention(Options options, Schedule schedule) {
        Optional<Duration> maxAge = options.find("max-age", Duration.class);
        if (maxAge.isPresent() && maxAge.get().compareTo(Duration.ZERO) <= 0) {
            options.reject("max-age", "must be more than nothing");
        }
        long cap = options.size("total-size-cap", Long.MAX_VALUE);
        int history = positive(options, "max-history", Retention.UNLIMITED);
        if (history != Retention.UNLIMITED && schedule == Schedule.NEVER) {
            options.reject(
                    "max-history",
                    "counts periods, so it needs roll-every or a date in archive; max-backups counts files");
        }
        int backups = positive(options, "max-backups", Retention.UNLIMITED);
        Pruning pruning = options.get("pruning", Pruning.class, Pruning.EXACT);
        return new Retention(backups, maxAge.orElse(null), history, cap, pruning == Pruning.LOGBACK);
    }

    private static int positive(Options options, String name, int fallback) {
        int value = options.get(name, Integer.class, fallback);
        if (value < 1) {
            options.reject(name, "must be at least 1");
        }
        return value;
    }

    /** The archives' pattern where {@code roll-every} is set and {@code archive} is not. */
    Optional<FileNamePattern> usualPattern(Path file) {
        return every.map(text -> new FileNamePattern(
                file.resolveSibling("."), file.getFileName() + ".%d{" + Schedule.suffixFormat(text) + "}", zone, null));
    }

    /** Whether {@code roll-every} sets the period, and not a date in the pattern. */
    boolean statesPeriod() {
        return every.isPresent();
    }

    ArchiveWorker worker() {
        return worker;
    }

    ZoneId zone() {
        return zone;
    }

    Schedule schedule() {
        return schedule;
    }

    long maxSize() {
        return maxSize;
    }

    boolean checksBeforeWrite() {
        return checksBeforeWrite;
    }

    Optional<Integer> minIndex() {
        return minIndex;
    }

    Compression compression() {
        return compression;
    }

    Retention retention() {
        return retention;
    }

    boolean prunesOnStart() {
        return prunesOnStart && retention.hasLimits();
    }

    /** Whether an archive may be deleted. One with an ending that this appender does not write may be another program's. */
    boolean mayPrune(Path archive) {
        Compression packed = Compression.of(archive.toString());
        return prunesCompressed || packed == compression || (packed == Compression.NONE && !hasFile);
    }
}
