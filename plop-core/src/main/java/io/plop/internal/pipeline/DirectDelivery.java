package io.plop.internal.pipeline;

import io.plop.Appender;
import io.plop.Level;
import io.plop.internal.appender.Appenders;
import io.plop.internal.appender.InlineAppender;
import io.plop.internal.appender.RecordAppender;
import io.plop.internal.event.LogEvent;
import io.plop.internal.support.status.AppenderCounters;
import io.plop.internal.support.status.Status;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Gives events to an appender on the caller's thread, and counts what becomes of them. */
final class DirectDelivery {
    private final String name;
    private final Appender appender;
    private final @Nullable RecordAppender records;
    private final Status status;
    private final AppenderCounters tally;
    private final Set<Thread> insideAppender = ConcurrentHashMap.newKeySet();

    /** The events that a console or file has lost and not yet owned up to. */
    private final AtomicLong untold = new AtomicLong();

    private volatile String reason = "";
    private volatile boolean closed;

    DirectDelivery(String name, Appender appender, Status status) {
        this.name = name;
        this.appender = appender;
        this.records = appender instanceof RecordAppender own ? own : null;
        this.status = status;
        this.tally = status.tally(name);
    }

    void setClosed(boolean closed) {
        this.closed = closed;
    }

    /** Returns false if the appender failed. */
    boolean deliver(LogEvent event, int limit) {
        try {
            if (records != null) {
                if (untold.get() > 0) {
                    tellOfLoss(records, event.time());
                }
                records.write(event, limit);
            } else if (appender instanceof InlineAppender inline) {
                inline.write(event);
            } else if (closed) {
                lastResort(event);
            } else if (!appendCopy(event, limit)) {
                tally.addIgnored();
                return true;
            }
            tally.addWritten(1);
            return true;
        } catch (Throwable failure) {
            if (failure instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            failed(failure);
            reason = Status.describe(failure);
            untold.incrementAndGet();
            return false;
        }
    }

    void lastResort(LogEvent event) throws IOException {
        if (event.claimLastResort()) {
            Appenders.lastResort(status).write(event);
        }
    }

    void failed(Throwable failure) {
        tally.addFailed(1, failure);
        status.report("appender '" + name + "' lost an event", failure);
    }

    /** For a loss that no later event has brought to light: in the log if that works by now, else on standard error. */
    void tellOfLoss(Clock clock) {
        try {
            if (records != null) {
                tellOfLoss(records, clock.instant());
            }
        } catch (IOException stillFailing) {
            status.report(
                    "appender '" + name + "' closed after losing " + Status.events(untold.getAndSet(0)), stillFailing);
        }
    }

    private void tellOfLoss(RecordAppender target, Instant now) throws IOException {
        long count = untold.getAndSet(0);
        try {
            if (count > 0) {
                String message = "Plop lost " + Status.events(count) + " here: " + reason;
                target.write(LogEvent.notice(Clock.fixed(now, ZoneOffset.UTC), Status.LOGGER, Level.WARN, message));
            }
        } catch (IOException stillFailing) {
            untold.addAndGet(count);
            throw stillFailing;
        }
    }

    /** Gives an application's appender an event that it may keep, unless the appender itself logged it. */
    private boolean appendCopy(LogEvent event, int limit) throws Exception {
        Thread thread = Thread.currentThread();
        LogEvent copy = event.copy();
        copy.formatted().cutTo(limit);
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
