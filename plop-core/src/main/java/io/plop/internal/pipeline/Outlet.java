package io.plop.internal.pipeline;

import io.plop.Appender;
import io.plop.Filter;
import io.plop.Level;
import io.plop.internal.appender.Appenders;
import io.plop.internal.appender.InlineAppender;
import io.plop.internal.event.LogEvent;
import io.plop.internal.filter.FilterChain;
import io.plop.internal.status.Status;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** A named appender with its threshold, its filters and its counters. */
public final class Outlet {
    private final String name;
    private final Appender appender;
    private final @Nullable InlineAppender inline;
    private final Level threshold;
    private final FilterChain filters;
    private final Status status;

    private final LongAdder written = new LongAdder();
    private final LongAdder dropped = new LongAdder();
    private final LongAdder failed = new LongAdder();
    private final Set<Thread> insideAppender = ConcurrentHashMap.newKeySet();

    private volatile @Nullable Backlog backlog;
    private volatile boolean closed;

    /** If {@code held}, events wait for {@link #release}. */
    public Outlet(String name, Appender appender, Level threshold, List<Filter> filters, boolean held, Status status) {
        this.name = name;
        this.appender = appender;
        this.inline = appender instanceof InlineAppender own ? own : null;
        this.threshold = threshold;
        this.filters = new FilterChain(filters, status);
        this.backlog = held ? new Backlog() : null;
        this.status = status;
    }

    public String name() {
        return name;
    }

    public Appender appender() {
        return appender;
    }

    public boolean isHeld() {
        return backlog != null;
    }

    public long written() {
        return written.sum();
    }

    /** Events that were let go on purpose: a full buffer, or an appender's own logging. */
    public long dropped() {
        return dropped.sum();
    }

    /** Events for which the appender threw. */
    public long failed() {
        return failed.sum();
    }

    void offer(LogEvent event) {
        if (event.level().isAtLeast(threshold)) {
            Backlog waiting = backlog;
            if (waiting == null || !waiting.hold(event, dropped)) {
                deliver(event);
            }
        }
    }

    public void release(Clock clock) {
        Backlog waiting = backlog;
        if (waiting != null) {
            waiting.release(this::deliver, clock);
            backlog = null;
        }
    }

    /** Says whether the appender has been closed, and so must not be called again. */
    public void setClosed(boolean closed) {
        this.closed = closed;
    }

    private void deliver(LogEvent event) {
        if (!filters.passes(event)) {
            return;
        }
        try {
            if (inline != null) {
                inline.write(event);
            } else if (closed) {
                Appenders.lastResort(status).write(event);
            } else if (!appendCopy(event)) {
                dropped.increment();
                return;
            }
            written.increment();
        } catch (Throwable failure) {
            if (failure instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            failed.increment();
            status.report("appender '" + name + "' lost an event", failure);
        }
    }

    /** Gives an application's appender an event that it may keep, unless the appender itself logged it. */
    private boolean appendCopy(LogEvent event) throws Exception {
        Thread thread = Thread.currentThread();
        LogEvent copy = event.copy();
        if (!insideAppender.add(thread)) {
            return false;
        }
        // The appender may use a channel or a lock, which the caller's interrupt must not trip.
        boolean interrupted = Thread.interrupted();
        try {
            appender.append(copy);
            return true;
        } finally {
            copy.endCall();
            insideAppender.remove(thread);
            if (interrupted) {
                thread.interrupt();
            }
        }
    }
}
