package io.plop.internal.spi.config;

import io.plop.ConfigurationException;
import io.plop.internal.spi.status.Status;
import io.plop.internal.support.status.ScheduledTask;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;

/** Looks at a configuration's files at their scan period, and reloads them after an edit. A refused edit is reported once. */
public final class ConfigWatcher {
    /** Also how long a changed file must stay the same before it is read, as it may be half written. */
    private static final long SHORTEST_PERIOD_MILLIS = 100;

    /** The files of a running configuration. */
    public interface Watched {
        /** What messages call the file. */
        String name();

        /** Empty if the configuration that runs now is not to be watched. */
        Optional<Duration> scanPeriod();

        /** Whether a file differs from what the last reading, or the last call of this method, saw. */
        boolean hasChanged();
    }

    private final Watched watched;
    private final Runnable reload;
    private final Status status;
    private final ScheduledTask timer;
    private volatile boolean edited;

    private ConfigWatcher(Watched watched, Runnable reload, Clock clock, Status status) {
        this.watched = watched;
        this.reload = reload;
        this.status = status;
        this.timer = new ScheduledTask(clock, this::look);
    }

    /**
     * Starts to watch, if there is a scan period.
     *
     * @param reload throws {@code ConfigurationException} to refuse an edit
     */
    public static ConfigWatcher start(Watched watched, Runnable reload, Clock clock, Status status) {
        ConfigWatcher watcher = new ConfigWatcher(watched, reload, clock, status);
        if (watched.scanPeriod().isPresent()) {
            watcher.timer.start(watcher.nextLook(clock.millis()));
        }
        return watcher;
    }

    /** Does not wait for a reload in progress, which may therefore call it. */
    public void stop() {
        timer.cancel();
    }

    /** Returns the time of the next look. */
    long look(long now) {
        if (watched.scanPeriod().isPresent() && watched.hasChanged()) {
            edited = true;
            return now + SHORTEST_PERIOD_MILLIS;
        }
        if (edited) {
            edited = false;
            reloadOrReport();
        }
        return nextLook(now);
    }

    private long nextLook(long now) {
        return watched.scanPeriod()
                .map(period -> now + Math.max(SHORTEST_PERIOD_MILLIS, period.toMillis()))
                .orElse(Long.MAX_VALUE);
    }

    private void reloadOrReport() {
        try {
            reload.run();
        } catch (ConfigurationException refusal) {
            status.report(
                    "the change of " + watched.name() + " is not applied, and the earlier configuration keeps running: "
                            + String.join("; ", refusal.mistakes()));
        } catch (RuntimeException | LinkageError failure) {
            status.report("could not reload " + watched.name(), failure);
        }
    }
}
