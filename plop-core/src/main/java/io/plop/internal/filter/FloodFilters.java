package io.plop.internal.filter;

import io.plop.internal.spi.status.Background;
import io.plop.internal.spi.status.Status;
import io.plop.internal.support.status.ScheduledTask;
import java.time.Clock;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/** The filters that are holding events back. While there are any, a timer logs their notices even if no event follows. */
public final class FloodFilters {
    private static final long ROUND_MILLIS = 100;
    private static final long FLUSH_NANOS = 2_000_000_000;

    private final Clock clock;
    private final Status status;
    private final Set<FloodFilter> holding = new CopyOnWriteArraySet<>();
    private final ScheduledTask timer;

    public FloodFilters(Clock clock, Status status) {
        this.clock = clock;
        this.status = status;
        this.timer = new ScheduledTask(clock, now -> {
            logNotices(false);
            return now + ROUND_MILLIS;
        });
    }

    Clock clock() {
        return clock;
    }

    synchronized void watch(FloodFilter filter) {
        holding.add(filter);
        timer.start(clock.millis() + ROUND_MILLIS);
    }

    /** Logs all notices now, as the appenders may be about to close. */
    public void flush() {
        if (!holding.isEmpty()) {
            // In the background, as an appender may be stuck.
            Background.runWithin(FLUSH_NANOS, () -> logNotices(true));
        }
    }

    private void logNotices(boolean all) {
        for (FloodFilter filter : holding) {
            try {
                filter.logNotices(clock.millis(), all);
            } catch (Throwable failure) {
                status.report("could not tell of events that a filter held back", failure);
            }
        }
        synchronized (this) {
            holding.removeIf(filter -> !filter.holdsAny());
            if (holding.isEmpty()) {
                timer.cancel();
            }
        }
    }
}
