package io.plop.internal.delivery;

import io.plop.Appender;
import io.plop.Level;
import io.plop.internal.delivery.DeliveryOptions.Mode;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.remote.RemoteAppender;
import io.plop.internal.spi.status.AppenderCounters;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Spelling;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The {@code queued} and {@code journaled} deliveries, which differ only in their {@link Store}. This is one appender's
 * use of a queue: the appender that replaces it in the next configuration takes the queue over with what it holds.
 *
 * <p>A method that waits takes the {@link System#nanoTime()} from which its deadline counts, so that several can share it.
 */
public final class QueuedDelivery implements Delivery {
    private final DirectDelivery direct;
    private final Sink sink;
    private final DeliveryOptions options;
    private final long maxWaitNanos;
    private final boolean local;
    private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();
    private final OpenQueues queues;
    private final AppenderCounters counters;

    /** Null until it is opened, and for a file that is written directly because its journal could not be. */
    private volatile @Nullable RecordQueue queue;

    private volatile @Nullable Consumer<LogEvent> fallback;

    /** Whether the JVM's exit has closed the queue, and an event from another shutdown hook has opened it again. */
    private volatile boolean reopened;

    private volatile long reopenedAt;
    private final AtomicInteger eventsAfterClose = new AtomicInteger();

    /** Opens nothing yet. {@code direct} takes the events of a console or file that come when the queue has closed. */
    public QueuedDelivery(DirectDelivery direct, DeliveryOptions options, OpenQueues queues) {
        this.direct = direct;
        this.sink = sinkOf(direct.appender(), options);
        this.options = options;
        this.maxWaitNanos = options.queue().maxWait().toNanos();
        this.local = sink instanceof LocalSink;
        this.queues = queues;
        this.counters = direct.counters();
    }

    private static Sink sinkOf(Appender appender, DeliveryOptions options) {
        if (appender instanceof RemoteAppender remote) {
            return new RemoteSink(remote);
        }
        return appender instanceof LocalSink local ? local : new EventSink(appender, options.includeCaller());
    }

    String name() {
        return direct.name();
    }

    Sink sink() {
        return sink;
    }

    QueueOptions options() {
        return options.queue();
    }

    long maxWaitNanos() {
        return maxWaitNanos;
    }

    boolean isReopened() {
        return reopened;
    }

    AppenderCounters counters() {
        return counters;
    }

    @Nullable
    ClassLoader loader() {
        return loader;
    }

    boolean isLocal() {
        return local;
    }

    /** A stuck standard error must not stop the drain. */
    void report(String trouble, @Nullable Throwable cause) {
        direct.status().reportAside(trouble, cause, Duration.ofMillis(200));
    }

    /** Opens the store, before the appender starts. A predecessor that has the same store gets its own records first. */
    public void open(long start) throws IOException {
        RecordQueue held = queue;
        if (held == null || held.isClosed()) {
            held = acquire();
            queue = held;
        }
        if (held != null && held.served() != this) {
            held.flushUnlessFailing(start);
        }
    }

    private @Nullable RecordQueue acquire() throws IOException {
        Path journal = options.journal();
        if (journal != null) {
            try {
                return queues.acquire(new Store.Journal(journal), this);
            } catch (IOException unusable) {
                Mode instead = options.withoutJournal();
                if (instead == null) {
                    throw unusable;
                }
                report(
                        "appender '" + name() + "' stays " + Spelling.dashed(instead)
                                + " although plop.delivery is journaled",
                        unusable);
                if (instead == Mode.DIRECT) {
                    return null;
                }
            }
        }
        return queues.acquire(
                new Store.Memory(name(), sink.format(), sink instanceof LocalSink own ? own.place() : ""), this);
    }

    /** The appender has started, and gets what an earlier appender or run has left for it. */
    public void startDelivering() {
        RecordQueue held = queue;
        if (held == null) {
            return;
        }
        if (held.serve(this) && local) {
            flush(System.nanoTime());
        }
        if (local && queues.isExiting()) {
            retire(System.nanoTime());
        }
    }

    @Override
    public Outcome offer(LogEvent event, int limit) {
        RecordQueue held = queue;
        if (held == null || (local && held.hasStopped())) {
            return local ? direct.offer(event, limit) : ended();
        }
        try {
            DrainThread drain = Thread.currentThread() instanceof DrainThread own ? own : null;
            // What an appender or its client logs while it delivers goes only to consoles and files, and never
            // waits for room. Otherwise two appenders could feed each other for ever.
            if (drain == null
                    ? !local && queues.isFromClient(event)
                    : drain.drains(held) || !(local || drain.isFallingBack())) {
                counters.addIgnored();
                return Outcome.TAKEN;
            }
            if (sink.isDestinationGone() && options.journal() == null) {
                return ended();
            }
            long mayWaitNanos = drain == null || drain.isFallingBack() ? maxWaitNanos : -1;
            Outcome outcome = !local && held.isClosed() ? Outcome.ENDED : put(held, event, limit, mayWaitNanos);
            if (local) {
                return outcome == Outcome.ENDED ? direct.offer(event, limit) : outcome;
            }
            if (outcome == Outcome.ENDED && reopenAtExit(held)) {
                outcome = put(Objects.requireNonNull(queue), event, limit, mayWaitNanos);
            }
            if (outcome == Outcome.TAKEN && reopened) {
                sendBeforeHalt();
            }
            return outcome == Outcome.ENDED ? ended() : outcome;
        } catch (Throwable failure) {
            direct.failed(failure);
            return Outcome.LOST;
        }
    }

    private Outcome put(RecordQueue into, LogEvent event, int limit, long mayWaitNanos) throws IOException {
        Buffer record = sink.encode(event, limit);
        boolean urgent = event.level().isAtLeast(Level.WARN);
        return into.put(record.array(), record.length(), event.millis(), urgent, mayWaitNanos, this);
    }

    /** Shutdown hooks run side by side, and Plop's cannot wait for the others. Returns whether there is a new queue. */
    private boolean reopenAtExit(RecordQueue closed) throws Exception {
        // Plop's own remote appenders connect again by themselves.
        boolean needsRestart = sink instanceof EventSink;
        if (!queues.isExiting() || sink.mostEventsAfterClose() == 0 || (needsRestart && direct.isCallerClosing())) {
            return false;
        }
        synchronized (this) {
            if (queue != closed) {
                return !Objects.requireNonNull(queue).isClosed();
            }
            if (!reopened && closed.hasStopped() && !closed.lostEventsAtClose()) {
                reopenedAt = System.nanoTime();
                reopened = true;
                if (!needsRestart || direct.restartAppender(deadline(reopenedAt))) {
                    open(reopenedAt);
                    startDelivering();
                    return true;
                }
            }
        }
        report("appender '" + name() + "' is dropping events: it has closed, as the JVM exits", null);
        return false;
    }

    /** The JVM halts when the caller's hook ends, so the call itself has to wait. */
    private void sendBeforeHalt() {
        RecordQueue held = Objects.requireNonNull(queue);
        boolean safe = held.flushBeforeClose(deadline(reopenedAt)) || held.canLeaveInJournal();
        if (!safe || eventsAfterClose.incrementAndGet() >= sink.mostEventsAfterClose()) {
            close(reopenedAt);
        }
    }

    private Outcome ended() {
        counters.addDropped(1);
        return Outcome.ENDED;
    }

    /** Says who takes the events that were queued and then cannot be delivered. */
    public void setFallback(@Nullable Consumer<LogEvent> fallback) {
        this.fallback = fallback;
    }

    /** Gives the fallback that many events from the batch's next on, and returns how many it got. */
    int fallBack(Batch batch, int events) {
        Consumer<LogEvent> taker = fallback;
        int given = 0;
        for (int i = batch.next(); taker != null && i < batch.next() + events; i++) {
            Optional<LogEvent> event = sink.restore(batch, i);
            event.ifPresent(taker);
            given += event.isPresent() ? 1 : 0;
        }
        return given;
    }

    @Override
    public long pending() {
        RecordQueue held = queue;
        return held == null ? 0 : held.pendingEvents();
    }

    @Override
    public void flush(long start) {
        RecordQueue held = queue;
        if (held != null) {
            held.flush(deadline(start));
        }
    }

    /** Waits for the events that a close would lose, so not for a failing destination if a journal or a successor keeps them. */
    public void flushBeforeClose(long start) {
        RecordQueue held = queue;
        if (held != null && held.served() == this) {
            held.flushBeforeClose(deadline(start));
        } else if (held != null && !held.canLeaveInJournal()) {
            held.flush(deadline(start));
        }
    }

    /**
     * Keeps the events of a successor from overtaking those that wait here. A console or file that shares its queue with
     * no other appender closes it, and is written directly from then on.
     */
    public void retire(long start) {
        RecordQueue held = queue;
        if (held != null && !local) {
            held.flushUnlessFailing(start);
        } else if (held != null && isOnlyUserOf(held)) {
            queues.close(held, deadline(start));
        }
    }

    /** Ends what {@link #open} began. Returns false if the drain is stuck inside the appender. */
    public boolean close(long start) {
        RecordQueue held = queue;
        return held == null
                || (isOnlyUserOf(held) ? queues.close(held, deadline(start)) : held.handOver(this, deadline(start)));
    }

    private boolean isOnlyUserOf(RecordQueue held) {
        return held.users().equals(List.of(this));
    }

    long deadline(long start) {
        return start + options().drainTimeout().toNanos();
    }
}
