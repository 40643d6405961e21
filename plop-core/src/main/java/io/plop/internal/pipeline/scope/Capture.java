package io.plop.internal.pipeline.scope;

import io.plop.Event;
import io.plop.Level;
import io.plop.internal.event.EventCopies;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.settings.LoggerNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The events that a test collects. */
public final class Capture {
    private static final int MOST_EVENTS = 100_000;

    private final Level level;
    private final boolean allThreads;
    private final List<Event> events = new ArrayList<>();
    private long missed;

    /** Takes the events that pass their logger's level, and all others from {@code level} up. */
    public Capture(Level level, boolean allThreads) {
        this.level = level;
        this.allThreads = allThreads;
    }

    public Level level() {
        return level;
    }

    public boolean watches(Object[] scopes) {
        return allThreads || Arrays.asList(scopes).contains(this);
    }

    /** Takes the event if it is meant for this capture. {@code passes} says whether its logger's level lets it by. */
    public void offer(LogEvent event, boolean passes) {
        if (!watches(event.scopes()) || !(passes || event.level().isAtLeast(level))) {
            return;
        }
        LogEvent copy = EventCopies.frozen(event, true);
        synchronized (this) {
            if (events.size() < MOST_EVENTS) {
                events.add(copy);
            } else {
                missed++;
            }
        }
    }

    public synchronized List<Event> events(String logger) {
        if (missed > 0) {
            throw new IllegalStateException("The capture was full at " + MOST_EVENTS + " events, and missed " + missed
                    + ". Capture less of the test, or from a higher level");
        }
        String name = LoggerNames.canonical(logger);
        return events.stream()
                .filter(event -> LoggerNames.lineage(event.loggerName()).contains(name))
                .toList();
    }
}
