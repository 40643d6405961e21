package io.plop.internal.pipeline;

import io.plop.Appender;
import io.plop.Filter;
import io.plop.Level;
import io.plop.internal.appender.Appenders;
import io.plop.internal.appender.Console;
import io.plop.internal.appender.InlineAppender;
import io.plop.internal.appender.RecordAppender;
import io.plop.internal.event.LogEvent;
import io.plop.internal.filter.FilterChain;
import io.plop.internal.status.Status;
import io.plop.internal.status.Tally;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A named appender with its threshold, its filters and its counters. */
public final class Outlet {
    private final String name;
    private final Appender appender;
    private final @Nullable InlineAppender inline;
    private final Level threshold;
    private final FilterChain filters;
    private final Status status;

    private final Tally tally;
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
        this.tally = status.tally(name);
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

    public Tally tally() {
        return tally;
    }

    /** Whether an event of that level, if no filter denies it, shows on standard output or error. */
    public boolean printsToConsole(Level level) {
        return level.isAtLeast(threshold)
                && appender instanceof RecordAppender records
                && records.destination() instanceof Console;
    }

    /** The one file that it writes to, if there is one. */
    public Optional<Path> file() {
        return appender instanceof RecordAppender records
                ? records.destination().file()
                : Optional.empty();
    }

    void offer(LogEvent event) {
        if (event.level().isAtLeast(threshold)) {
            Backlog waiting = backlog;
            if (waiting == null || !waiting.hold(event, tally)) {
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
                tally.addDropped();
                return;
            }
            tally.addWritten();
        } catch (Throwable failure) {
            if (failure instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            tally.addFailed(failure);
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
