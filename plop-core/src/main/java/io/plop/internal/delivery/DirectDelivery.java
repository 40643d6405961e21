package io.plop.internal.delivery;

import io.plop.Appender;
import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.status.AppenderCounters;
import io.plop.internal.spi.status.Status;
import io.plop.internal.support.status.Polling;
import java.io.Closeable;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Gives events to an appender on the caller's thread, and counts what becomes of them. */
public final class DirectDelivery implements Delivery {
    private final String name;
    private final Appender appender;
    private final @Nullable LocalSink local;
    private final InlineAppender lastResort;
    private final Status status;
    private final AppenderCounters counters;
    private final Set<Thread> insideAppender = ConcurrentHashMap.newKeySet();

    /** The events that a console or file has lost, and of which its log has no notice yet. */
    private final AtomicLong unreportedLosses = new AtomicLong();

    private volatile String reason = "";

    /** The thread that is closing the appender or has closed it. Null while it is open. */
    private volatile @Nullable Thread closer;

    private volatile boolean closeEnded;

    /** @param lastResort takes the events that come when the appender is closed */
    public DirectDelivery(String name, Appender appender, InlineAppender lastResort, Status status) {
        this.lastResort = lastResort;
        this.name = name;
        this.appender = appender;
        this.local = appender instanceof LocalSink own ? own : null;
        this.status = status;
        this.counters = status.counters(name);
    }

    String name() {
        return name;
    }

    Appender appender() {
        return appender;
    }

    Status status() {
        return status;
    }

    public AppenderCounters counters() {
        return counters;
    }

    /** Says whether the appender has been closed, and so must not be called again. */
    public void setClosed(boolean closed) {
        closeEnded &= closed;
        closer = closed ? Thread.currentThread() : null;
    }

    @Override
    public Outcome offer(LogEvent event, int limit) {
        try {
            if (local != null) {
                if (unreportedLosses.get() > 0) {
                    reportLosses(local, event.time());
                }
                local.write(event, limit);
            } else if (appender instanceof InlineAppender inline) {
                inline.write(event);
            } else if (closer != null) {
                writeToLastResort(event);
                counters.addDropped(1);
                return Outcome.ENDED;
            } else if (!appendCopy(event, limit)) {
                counters.addIgnored();
                return Outcome.TAKEN;
            }
            counters.addWritten(1);
            return Outcome.TAKEN;
        } catch (Throwable failure) {
            lost(failure);
            return Outcome.LOST;
        }
    }

    private void lost(Throwable failure) {
        if (failure instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
        failed(failure);
        reason = Status.describe(failure);
        unreportedLosses.incrementAndGet();
    }

    /** For an event that no appender can take any more. */
    public void printAsLastResort(LogEvent event) {
        try {
            writeToLastResort(event);
        } catch (Throwable failure) {
            failed(failure);
        }
    }

    private void writeToLastResort(LogEvent event) throws IOException {
        if (event.claimLastResort()) {
            lastResort.write(event);
        }
    }

    @Override
    public void flush(long start) {
        attempt("flush", appender::flush);
    }

    public void closeAppender(Clock clock) {
        reportLosses(clock);
        attempt("flush", appender::flush);
        attempt("close", appender);
        closeEnded = true;
    }

    /** Whether this thread has yet to finish closing the appender, and so must not wait for that. */
    boolean isCallerClosing() {
        return !closeEnded && Thread.currentThread().equals(closer);
    }

    /** Starts the appender again once its close has ended. Returns false if that is not so by the deadline. */
    boolean restartAppender(long deadline) throws Exception {
        if (!Polling.until(() -> closeEnded, deadline)) {
            return false;
        }
        appender.start();
        return true;
    }

    private void attempt(String verb, Closeable action) {
        try {
            action.close();
        } catch (Throwable failure) {
            status.report("appender '" + name + "' failed to " + verb, failure);
        }
    }

    void failed(Throwable failure) {
        counters.addFailed(1, failure);
        status.report("appender '" + name + "' lost an event", failure);
    }

    /** At the close, reports losses after which no event came: in the log if that works by now, else on standard error. */
    private void reportLosses(Clock clock) {
        try {
            if (local != null) {
                reportLosses(local, clock.instant());
            }
        } catch (Throwable stillFailing) {
            status.report(
                    "appender '" + name + "' closed after losing " + Status.events(unreportedLosses.getAndSet(0)),
                    stillFailing);
        }
    }

    private void reportLosses(LocalSink target, Instant now) throws IOException {
        long count = unreportedLosses.getAndSet(0);
        try {
            if (count > 0) {
                String message = "Plop lost " + Status.events(count) + " here: " + reason;
                target.write(LogEvent.notice(Clock.fixed(now, ZoneOffset.UTC), Status.LOGGER, Level.WARN, message));
            }
        } catch (IOException stillFailing) {
            unreportedLosses.addAndGet(count);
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
