package io.plop.internal.pipeline.debug;

import io.plop.Level;
import io.plop.internal.event.EventCopies;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Scopes;
import io.plop.internal.support.status.Status;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** One scope's events from below their loggers' levels: held until the work fails, and let through from then on. */
public final class DebugBuffer {
    // These are guarded by the holding's HeldEvents.
    private final Deque<Held> events = new ArrayDeque<>(0);
    private long size;
    private long dropped;

    /** Dropped after the work's end, which is a loss only if it fails after all. */
    private long droppedLate;

    /** Where the last event was, if even that has been dropped. */
    private @Nullable Gap gap;

    private volatile @Nullable Holding holding;
    private volatile boolean released;
    private volatile boolean finished;

    private record Held(LogEvent event, long weight) {}

    /** Made for the first event, so a scope that holds none takes no lock. */
    private record Holding(HeldEvents all, HeldEvents.Share share, Consumer<LogEvent> resend) {}

    public static @Nullable DebugBuffer among(Object[] scopes) {
        for (int i = scopes.length - 1; i >= 0; i--) {
            if (scopes[i] instanceof DebugBuffer held) {
                return held;
            }
        }
        return null;
    }

    /** Has the calling thread's events come here until it {@linkplain #leave leaves}. */
    public void enter() {
        Scopes.enter(this);
    }

    public void leave() {
        Scopes.leave(this);
    }

    /** Says that the work is over, but for tasks that it has left running. A scope that these open stands alone. */
    public void finish() {
        finished = true;
        Holding known = holding;
        if (known != null) {
            synchronized (known.all()) {
                known.all().update(known.share(), size, true);
            }
        }
    }

    public boolean isFinished() {
        return finished;
    }

    /** Returns false once released: the caller then writes the event itself. */
    public boolean hold(
            LogEvent event, DebugOnError limits, boolean withCaller, HeldEvents all, Consumer<LogEvent> resend) {
        if (released) {
            return false;
        }
        // The copy runs application code, so it is made outside the lock.
        LogEvent copy = EventCopies.frozen(event, withCaller);
        Held held = new Held(copy, EventCopies.weight(copy));
        Holding known = holdingIn(all, resend);
        synchronized (known.all()) {
            if (released) {
                return false;
            }
            events.add(held);
            size += held.weight();
            // The newest events are the nearest to a failure.
            while (events.size() > 1 && (events.size() > limits.maxEvents() || size > limits.maxSize())) {
                dropOldest();
            }
            known.all().update(known.share(), size, finished);
            known.all().shrinkTo(limits.maxTotalSize());
            return true;
        }
    }

    private synchronized Holding holdingIn(HeldEvents all, Consumer<LogEvent> resend) {
        Holding known = holding;
        if (known == null) {
            known = new Holding(all, all.shareFor(this), resend);
            holding = known;
        }
        return known;
    }

    private void dropOldest() {
        LogEvent oldest = events.element().event();
        size -= events.remove().weight();
        dropped++;
        gap = events.isEmpty() ? Gap.at(oldest) : null;
    }

    /** Gives up an event for the sake of the cap on all scopes. */
    void makeRoom() {
        Holding known = Objects.requireNonNull(holding);
        dropOldest();
        known.all().update(known.share(), size, finished);
        if (finished) {
            droppedLate++;
        } else {
            known.all().countDropped(1);
        }
    }

    /** Writes what is held, in order and once. */
    public void release() {
        released = true;
        Holding known = holding;
        if (known == null) {
            return;
        }
        List<LogEvent> taken = new ArrayList<>();
        synchronized (known.all()) {
            if (dropped > 0) {
                Gap before = events.isEmpty()
                        ? Objects.requireNonNull(gap)
                        : Gap.at(events.element().event());
                taken.add(before.notice(dropped));
            }
            events.forEach(held -> taken.add(held.event()));
            events.clear();
            known.all().countDropped(droppedLate);
            known.all().update(known.share(), 0, true);
            size = 0;
            dropped = 0;
            droppedLate = 0;
        }
        taken.forEach(known.resend());
    }

    /** What the notice of dropped events takes from the event next to it, so that it goes to the same places. */
    @SuppressWarnings("ArrayRecordComponent") // The MDC's array is shared and never changed.
    private record Gap(Instant time, String logger, Level level, List<Marker> markers, String[] mdc) {
        static Gap at(LogEvent event) {
            return new Gap(event.time(), event.loggerName(), event.level(), event.markers(), event.mdcEntries());
        }

        LogEvent notice(long dropped) {
            LogEvent notice = LogEvent.notice(
                    Clock.fixed(time, ZoneOffset.UTC),
                    logger,
                    level,
                    "Plop dropped " + Status.events(dropped) + " of this scope before here: see max-events, max-size"
                            + " and max-total-size under plop.debug-on-error");
            notice.standFor(markers, mdc);
            notice.setBelowLevel();
            return notice;
        }
    }
}
