package io.plop.internal.appender.file.rolling;

import io.plop.Options;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.Optional;

/**
 * When a log rolls and what is kept of it, whatever its files are called.
 *
 * @param hasFile whether the live file has a name of its own, and not an archive's
 * @param every the option {@code roll-every}. Without it, a date in the pattern sets the period
 * @param checksBeforeWrite whether a file that is too large rolls only when there is more to write, as in Logback
 */
public record RollingOptions(
        boolean hasFile,
        ZoneId zone,
        Optional<String> every,
        Schedule schedule,
        long maxSize,
        boolean checksBeforeWrite,
        Optional<Integer> minIndex,
        Compression compression,
        Retention retention,
        ArchiveWorker worker) {
    private static final long DEFAULT_SIZE = 10L * 1024 * 1024;
    private static final int MOST_INDEX = 1_000_000;

    private enum SizeCheck {
        AFTER_WRITE,
        BEFORE_WRITE
    }

    /** Those of a {@code rolling-file} appender, whose archives may have a pattern. */
    public static RollingOptions read(
            Options options, ZoneId zone, Optional<FileNamePattern> pattern, boolean hasFile) {
        Optional<String> every = options.find("roll-every", String.class).filter(text -> !text.isBlank());
        Optional<Schedule> stated = Optional.empty();
        try {
            stated = every.map(text -> Schedule.parse(text, zone));
        } catch (IllegalArgumentException wrong) {
            options.reject("roll-every", String.valueOf(wrong.getMessage()));
            every = Optional.empty();
        }
        boolean dated = pattern.map(named -> !named.dates().isEmpty()).orElse(stated.isPresent());
        Schedule schedule =
                stated.or(() -> pattern.map(FileNamePattern::impliedSchedule)).orElse(Schedule.NEVER);
        long maxSize = options.size("max-file-size", schedule == Schedule.NEVER ? DEFAULT_SIZE : Long.MAX_VALUE);
        Optional<Integer> minIndex = options.find("min-index", Integer.class);
        if (minIndex.isPresent() && (minIndex.get() < 0 || minIndex.get() > MOST_INDEX)) {
            options.reject("min-index", "must be from 0 to " + MOST_INDEX);
        } else if (minIndex.isPresent() && (!hasFile || pattern.isEmpty() || dated)) {
            options.reject("min-index", "renames archives, so it needs a file, and an archive with %i and no date");
        }
        if (!hasFile && stated.isPresent() && !dated) {
            options.reject("roll-every", "needs a date in archive, or a file, to tell one period's file from the next");
        }
        SizeCheck usual = hasFile && minIndex.isEmpty() ? SizeCheck.AFTER_WRITE : SizeCheck.BEFORE_WRITE;
        boolean before = options.get("size-check", SizeCheck.class, usual) == SizeCheck.BEFORE_WRITE;
        if (!hasFile && !before) {
            options.reject("size-check", "can only be before-write when the live file has an archive's name");
        }
        Compression compression =
                compression(options, pattern.map(FileNamePattern::compression).orElse(Compression.NONE));
        Retention retention =
                Retention.read(options, schedule, EnumSet.of(compression, hasFile ? compression : Compression.NONE));
        return new RollingOptions(
                hasFile, zone, every, schedule, maxSize, before, minIndex, compression, retention, new ArchiveWorker());
    }

    /** Those of a {@code file} or {@code daily-file} appender with a date in its name, which keeps every file. */
    public static RollingOptions keepingAll(ZoneId zone, FileNamePattern file) {
        return new RollingOptions(
                false,
                zone,
                Optional.empty(),
                file.impliedSchedule(),
                Long.MAX_VALUE,
                true,
                Optional.empty(),
                file.compression(),
                Retention.KEEP_ALL,
                new ArchiveWorker());
    }

    private static Compression compression(Options options, Compression named) {
        boolean wanted = options.get("compress", Boolean.class, named != Compression.NONE);
        if (!wanted && named != Compression.NONE) {
            options.reject("compress", "contradicts the archive's name, which ends in " + named.suffix());
        }
        return wanted && named == Compression.NONE ? Compression.GZIP : named;
    }

    /** The archives' pattern where {@code roll-every} is set and {@code archive} is not. */
    Optional<FileNamePattern> usualPattern(Path file) {
        return every.map(text -> new FileNamePattern(
                file.resolveSibling("."), file.getFileName() + ".%d{" + Schedule.suffixFormat(text) + "}", zone, null));
    }

    public boolean isTooLarge(long size) {
        return checksBeforeWrite ? size >= maxSize : size > maxSize;
    }

    /** Whether a roll takes the file from under another process that writes it too. */
    public boolean takesFileAway() {
        return hasFile || compression != Compression.NONE;
    }

    /** Whether there may be work without an event: time passes, or another process fills the file. */
    public boolean needsTimer() {
        return schedule != Schedule.NEVER || retention.interval() > 0 || takesFileAway();
    }
}
