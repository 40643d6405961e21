package io.plop.internal.appender.file.rolling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which archives are kept. Each limit works alone.
 *
 * @param maxHistory how many periods before the current one
 */
record Retention(int maxBackups, @Nullable Duration maxAge, int maxHistory, long totalSizeCap) {
    static final int UNLIMITED = Integer.MAX_VALUE;

    /** More periods than this reach back further than matters, and would take long to count. */
    private static final int MOST_PERIODS = 100_000;

    private static final long MINUTE = 60_000;

    /** @param period the start of the period that {@code max-history} goes by */
    private record Archive(Path path, long written, long period) {}

    /** How often to prune although nothing has rolled, in milliseconds; 0 if time alone expires nothing. */
    long interval() {
        return maxAge != null ? Math.max(1, Math.min(MINUTE, maxAge.toMillis())) : maxHistory != UNLIMITED ? MINUTE : 0;
    }

    boolean hasLimits() {
        return maxBackups != UNLIMITED || interval() > 0 || totalSizeCap != Long.MAX_VALUE;
    }

    /**
     * @param stranded rolled files that are not archived yet, newest first. They count as archives
     * @param now gives the time to go by, from that of the newest archive
     */
    void prune(
            List<Path> stranded, ArchiveNames names, Predicate<Path> mayPrune, Schedule schedule, LongUnaryOperator now)
            throws IOException {
        List<Archive> archives = new ArrayList<>();
        for (Path path : Stream.concat(stranded.stream(), names.list().stream().filter(mayPrune))
                .toList()) {
            long written = Files.getLastModifiedTime(path).toMillis();
            long period = maxHistory == UNLIMITED
                    ? 0
                    : schedule.around(names.timeOf(path).orElse(written)).start();
            archives.add(new Archive(path, written, period));
        }
        archives.sort(Comparator.comparingLong(Archive::period).reversed());
        long present = now.applyAsLong(
                archives.stream().mapToLong(Archive::written).max().orElse(Long.MAX_VALUE));
        long oldestLine = maxAge == null ? Long.MIN_VALUE : present - maxAge.toMillis();
        long oldestPeriod = oldestPeriod(schedule, present);
        int count = 0;
        long bytes = 0;
        for (Archive archive : archives) {
            bytes += Files.size(archive.path());
            if (++count > maxBackups
                    || bytes > totalSizeCap
                    || archive.written() < oldestLine
                    || archive.period() < oldestPeriod) {
                if (stranded.contains(archive.path())) {
                    Files.delete(archive.path());
                } else {
                    names.delete(archive.path());
                }
            }
        }
    }

    private long oldestPeriod(Schedule schedule, long now) {
        if (maxHistory > MOST_PERIODS) {
            return Long.MIN_VALUE;
        }
        long start = schedule.around(now).start();
        for (int i = 0; i < maxHistory; i++) {
            start = schedule.around(start - 1).start();
        }
        return start;
    }
}
