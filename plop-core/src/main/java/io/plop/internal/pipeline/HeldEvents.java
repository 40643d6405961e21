package io.plop.internal.pipeline;

import io.plop.internal.event.LogEvent;
import io.plop.internal.support.status.Status;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One scope's events from below their loggers' levels: held until the work fails, and let through from then on. */
public final class HeldEvents {
    private final Deque<LogEvent> events = new ArrayDeque<>(0);
    private long size;
    private long dropped;
    private @Nullable Consumer<LogEvent> writer;
    private volatile boolean released;
    private volatile boolean finished;

    public static @Nullable HeldEvents among(Object[] scopes) {
        for (int i = scopes.length - 1; i >= 0; i--) {
            if (scopes[i] instanceof HeldEvents held) {
                return held;
            }
        }
        return null;
    }

    /** Says that the work is over, but for tasks that it has left running. A scope that these open stands alone. */
    public void finish() {
        finished = true;
    }

    public boolean isFinished() {
        return finished;
    }

    /** Returns false once released: the caller then writes the event itself. */
    boolean hold(LogEvent event, DebugOnError limits, boolean withCaller, Consumer<LogEvent> resend) {
        if (released) {
            return false;
        }
        // The copy runs application code, so it is made outside the lock.
        LogEvent copy = event.frozenCopy(withCaller);
        long weight = copy.weight();
        synchronized (this) {
            if (released) {
                return false;
            }
            writer = resend;
            events.add(copy);
            size += weight;
            // The newest events are the nearest to a failure.
            while (events.size() > 1 && (events.size() > limits.maxEvents() || size > limits.maxSize())) {
                size -= events.remove().weight();
                dropped++;
            }
            return true;
        }
    }

    /** Writes what is held, in order and once. */
    public void release() {
        List<LogEvent> taken;
        Consumer<LogEvent> resend;
        synchronized (this) {
            released = true;
            if (events.isEmpty()) {
                return;
            }
            resend = Objects.requireNonNull(writer);
            taken = new ArrayList<>(events);
            events.clear();
            if (dropped > 0) {
                taken.add(0, gapBefore(taken.get(0)));
            }
        }
        taken.forEach(resend);
    }

    private LogEvent gapBefore(LogEvent first) {
        LogEvent notice = LogEvent.notice(
                Clock.fixed(first.time(), ZoneOffset.UTC),
                first.loggerName(),
                first.level(),
                "Plop dropped " + Status.events(dropped)
                        + " of this scope before here: see max-events and max-size under plop.debug-on-error");
        notice.standFor(first.markers(), first.mdcEntries());
        notice.setBelowLevel();
        return notice;
    }
}
