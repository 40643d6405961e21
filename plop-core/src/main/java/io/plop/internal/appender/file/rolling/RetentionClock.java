package io.plop.internal.appender.file.rolling;

import java.time.Clock;
import java.util.function.LongSupplier;

/**
 * The time by which archives expire. A clock that jumps ahead may be corrected later, so a jump is ignored until it has
 * lasted for a day. A short one counts at once at a start, or when an event rolls the file, since Logback would then delete
 * the same archives.
 */
final class RetentionClock {
    private static final long PROBATION_MILLIS = 24 * 3_600_000L;
    private static final long DRIFT_MILLIS = 60_000;

    // How far back Logback looks when it first prunes.
    private static final long SHORT_LEAP_MILLIS = 32 * 24 * 3_600_000L;
    private static final int SHORT_LEAP_PERIODS = 14 * 24;

    private final Clock clock;
    private final LongSupplier nanoTime;
    private final Schedule schedule;
    private final long startedAt;
    private long trusted;
    private long trustedAtNanos;
    private boolean asked;
    private long firstPruning;

    RetentionClock(Clock clock, LongSupplier nanoTime, Schedule schedule) {
        this.clock = clock;
        this.nanoTime = nanoTime;
        this.schedule = schedule;
        startedAt = clock.millis();
        trusted = startedAt;
        trustedAtNanos = nanoTime.getAsLong();
    }

    synchronized void noteRollByEvent() {
        advance(shortLeap());
    }

    /** {@code lastWritten} is the time of the log's newest file, which shows a leap between two runs. */
    synchronized long now(long lastWritten) {
        if (!asked && startedAt - lastWritten > shortLeap()) {
            trusted = lastWritten;
        }
        long now = advance(DRIFT_MILLIS);
        firstPruning = asked ? firstPruning : clock.millis();
        asked = true;
        return now;
    }

    /** When {@link #now} was first asked. */
    synchronized long firstPruning() {
        return firstPruning;
    }

    /** How many periods beyond the history Logback clears when it first prunes. */
    int lookBackPeriods() {
        long first = firstPruning();
        int periods = 0;
        for (long end = schedule.around(first).end();
                end <= first + SHORT_LEAP_MILLIS && periods < SHORT_LEAP_PERIODS;
                end = schedule.around(end).end()) {
            periods++;
        }
        return periods;
    }

    private long shortLeap() {
        long length = schedule.around(startedAt).length();
        return Math.min(SHORT_LEAP_MILLIS / SHORT_LEAP_PERIODS, length) * SHORT_LEAP_PERIODS;
    }

    private long advance(long longestLeap) {
        long now = clock.millis();
        long nanos = nanoTime.getAsLong();
        long passed = (nanos - trustedAtNanos) / 1_000_000;
        if (now - trusted - passed > longestLeap && passed < PROBATION_MILLIS) {
            return trusted + passed;
        }
        trusted = now;
        trustedAtNanos = nanos;
        return now;
    }
}
