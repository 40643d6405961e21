package io.plop.internal.appender.file.rolling;

import io.plop.Options;
import io.plop.internal.spi.settings.ComponentOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which archives are kept. Each limit works alone.
 *
 * @param maxHistory how many periods before the current one
 * @param likeLogback whether the archives stay that Logback would keep: it prunes only at a roll, its cap leaves out the
 *     oldest period of the history, and it never looks far beyond that period
 * @param prunable the kinds of archive that may be deleted. One that this appender does not write may be another program's
 */
record Retention(
        int maxBackups,
        @Nullable Duration maxAge,
        int maxHistory,
        long totalSizeCap,
        boolean likeLogback,
        boolean onStart,
        Set<Compression> prunable) {
    static final int UNLIMITED = Integer.MAX_VALUE;
    static final Retention KEEP_ALL = new Retention(UNLIMITED, null, UNLIMITED, Long.MAX_VALUE, false, false, Set.of());

    /** More periods than this reach back further than matters, and would take long to count. */
    private static final int MOST_PERIODS = 100_000;

    private static final long MINUTE = 60_000;

    /** @param period the start of the period that {@code max-history} goes by */
    private record Archive(Path path, long written, long period) {}

    private enum Pruning {
        EXACT,
        LOGBACK
    }

    /** @param written the kinds of archive that the appender writes */
    static Retention read(Options options, Schedule schedule, Set<Compression> written) {
        Duration maxAge = options.find("max-age", Duration.class).orElse(null);
        if (maxAge != null && maxAge.compareTo(Duration.ZERO) <= 0) {
            options.reject("max-age", "must be more than nothing");
        }
        int history = ComponentOptions.of(options).positive("max-history", UNLIMITED);
        if (history != UNLIMITED && schedule == Schedule.NEVER) {
            options.reject(
                    "max-history",
                    "counts periods, so it needs roll-every or a date in archive; max-backups counts files");
        }
        return new Retention(
                ComponentOptions.of(options).positive("max-backups", UNLIMITED),
                maxAge,
                history,
                options.size("total-size-cap", Long.MAX_VALUE),
                options.get("pruning", Pruning.class, Pruning.EXACT) == Pruning.LOGBACK,
                options.get("prune-on-start", Boolean.class, true),
                options.get("prune-compressed", Boolean.class, false) ? Set.of(Compression.values()) : written);
    }

    boolean mayPrune(Path archive) {
        return prunable.contains(Compression.of(archive.toString()));
    }

    /** How often to prune although nothing has rolled, in milliseconds; 0 for never. */
    long interval() {
        if (maxAge != null) {
            return Math.max(1, Math.min(MINUTE, maxAge.toMillis()));
        }
        return maxHistory != UNLIMITED && !likeLogback ? MINUTE : 0;
    }

    boolean limitsAge() {
        return maxAge != null || maxHistory != UNLIMITED;
    }

    boolean hasLimits() {
        return maxBackups != UNLIMITED || limitsAge() || totalSizeCap != Long.MAX_VALUE;
    }

    /**
     * @param stranded rolled files that are not archived yet, newest first. They count as archives
     * @param spared the files that neither count nor go
     * @param newestShrinks whether the newest plain file is yet to be compressed, so that its size does not count
     * @param lastRun when an earlier run last wrote the live file, or 0
     */
    void prune(
            List<Path> stranded,
            List<Path> spared,
            boolean newestShrinks,
            ArchiveNames names,
            Schedule schedule,
            RetentionClock clock,
            long lastRun)
            throws IOException {
        List<Path> paths = new ArrayList<>(stranded);
        names.list().stream().filter(Files::exists).filter(this::mayPrune).forEach(paths::add);
        Path shrinking = paths.stream()
                .filter(path -> newestShrinks && Compression.of(path.toString()) == Compression.NONE)
                .findFirst()
                .orElse(null);
        paths.removeAll(spared);
        List<Archive> archives = new ArrayList<>();
        for (Path path : paths) {
            long written = Files.getLastModifiedTime(path).toMillis();
            long period = maxHistory == UNLIMITED
                    ? 0
                    : schedule.around(names.timeOf(path).orElse(written)).start();
            archives.add(new Archive(path, written, period));
        }
        archives.sort(Comparator.comparingLong(Archive::period).reversed());
        long newest = archives.stream().mapToLong(Archive::written).max().orElse(Long.MAX_VALUE);
        long present = clock.now(Math.max(newest, lastRun));
        long oldestLine = maxAge == null ? Long.MIN_VALUE : present - maxAge.toMillis();
        long oldestPeriod = periodBefore(present, maxHistory, schedule);
        long firstSeen = likeLogback
                ? periodBefore(clock.firstPruning(), (long) maxHistory + clock.lookBackPeriods(), schedule)
                : Long.MIN_VALUE;
        int count = 0;
        long bytes = 0;
        for (Archive archive : archives) {
            bytes += archive.path().equals(shrinking) ? 0 : Files.size(archive.path());
            boolean overCap = bytes > totalSizeCap && (!likeLogback || archive.period() > oldestPeriod);
            boolean beyondHistory = archive.period() < oldestPeriod && archive.period() >= firstSeen;
            if (++count > maxBackups || overCap || beyondHistory || archive.written() < oldestLine) {
                if (stranded.contains(archive.path())) {
                    Files.delete(archive.path());
                } else {
                    names.delete(archive.path());
                }
            }
        }
    }

    /** The start of the period which is that many before the one of {@code millis}. */
    private static long periodBefore(long millis, long periods, Schedule schedule) {
        if (periods > MOST_PERIODS) {
            return Long.MIN_VALUE;
        }
        long start = schedule.around(millis).start();
        for (int i = 0; i < periods; i++) {
            start = schedule.around(start - 1).start();
        }
        return start;
    }
}
