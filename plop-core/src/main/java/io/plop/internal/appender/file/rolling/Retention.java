package io.plop.internal.appender.file.rolling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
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

    /** How often to prune although nothing has rolled, in milliseconds; 0 if time alone expires nothing. */
    long interval() {
        return maxAge != null ? Math.max(1, Math.min(MINUTE, maxAge.toMillis())) : maxHistory != UNLIMITED ? MINUTE : 0;
    }

    /** {@code stranded} are rolled files that could not be archived, newest first. They count as archives. */
    void prune(List<Path> stranded, ArchiveNames names, Schedule schedule, long now) throws IOException {
        long oldest = maxAge == null ? Long.MIN_VALUE : now - maxAge.toMillis();
        if (maxHistory <= MOST_PERIODS) {
            long start = schedule.around(now).start();
            for (int i = 0; i < maxHistory; i++) {
                start = schedule.around(start - 1).start();
            }
            oldest = Math.max(oldest, start);
        }
        int count = 0;
        long bytes = 0;
        for (Path archive :
                Stream.concat(stranded.stream(), names.list().stream()).toList()) {
            bytes += Files.size(archive);
            if (++count > maxBackups
                    || bytes > totalSizeCap
                    || Files.getLastModifiedTime(archive).toMillis() < oldest) {
                if (stranded.contains(archive)) {
                    Files.delete(archive);
                } else {
                    names.delete(archive);
                }
            }
        }
    }
}
