package io.plop.internal.pipeline;

import io.plop.Level;
import io.plop.internal.delivery.Delivery;
import io.plop.internal.event.EventCopies;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.status.AppenderCounters;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Holds events, within a bound, for something that is not ready yet. */
final class PendingEvents {
    /** DEBUG and TRACE have an allowance of their own, so that they cannot crowd out the rest. */
    static final int CAPACITY = 8192;

    private static final int MOST_ROUNDS = 100;

    private final Map<Gap, Long> gaps = new LinkedHashMap<>();
    private List<LogEvent> events = new ArrayList<>();
    private int verbose;
    private int other;
    private boolean released;

    /** Dropped events are owned up to under their own logger and level, so the notice goes where they would have. */
    private record Gap(String logger, Level level) {}

    /** Gives {@code ENDED} once released: the caller then delivers the event itself. */
    Delivery.Outcome hold(LogEvent event, AppenderCounters counters) {
        // The copy runs application code, so it is made outside the lock.
        LogEvent copy = EventCopies.frozen(event, true);
        synchronized (this) {
            if (released) {
                return Delivery.Outcome.ENDED;
            }
            if ((event.level().isAtLeast(Level.INFO) ? other++ : verbose++) < CAPACITY) {
                events.add(copy);
                return Delivery.Outcome.TAKEN;
            }
            gaps.merge(new Gap(event.loggerName(), event.level()), 1L, Long::sum);
            counters.addDropped(1);
            return Delivery.Outcome.LOST;
        }
    }

    /** Hands over the events in order, along with any that arrive meanwhile. */
    void release(Consumer<LogEvent> target, Clock clock) {
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            List<LogEvent> batch;
            synchronized (this) {
                gaps.forEach((gap, count) -> events.add(notice(gap, count, clock)));
                gaps.clear();
                batch = events;
                events = new ArrayList<>();
                verbose = 0;
                other = 0;
                released |= batch.isEmpty() || round == MOST_ROUNDS;
            }
            if (batch.isEmpty()) {
                return;
            }
            batch.forEach(target);
        }
    }

    private static LogEvent notice(Gap gap, long count, Clock clock) {
        return LogEvent.notice(
                clock,
                gap.logger(),
                gap.level(),
                "Plop dropped " + count + " events of this logger and level: its start-up buffer was full");
    }
}
