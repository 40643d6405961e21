package io.plop.internal.delivery;

import io.plop.Level;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.internal.event.LogEvent;
import io.plop.internal.support.status.AppenderCounters;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.text.Buffer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One appender's use of a queue. The queue itself may be older: the appender that replaces this one in the next
 * configuration takes it over with what it holds.
 */
public sealed class QueuedDelivery implements Delivery permits JournaledDelivery {
    private final DirectDelivery direct;
    private final Sink sink;
    private final QueueOptions options;
    private final long maxWaitNanos;
    private final boolean local;
    private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();
    private final Queues queues;
    private final AppenderCounters counters;

    private volatile @Nullable Queue queue;
    private volatile @Nullable Consumer<LogEvent> fallback;

    /** Whether the JVM's exit has closed the queue, and an event from another shutdown hook has opened it again. */
    private volatile boolean reopened;

    private volatile long reopenedAt;

    /** @param direct takes the events that come when the queue has closed */
    public QueuedDelivery(DirectDelivery direct, Sink sink, QueueOptions options, Queues queues) {
        this.direct = direct;
        this.sink = sink;
        this.options = options;
        this.maxWaitNanos = options.maxWait().toNanos();
        this.local = sink instanceof LocalSink;
        this.queues = queues;
        this.counters = direct.counters();
    }

    String name() {
        return direct.name();
    }

    Sink sink() {
        return sink;
    }

    QueueOptions options() {
        return options;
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

    /** Deliveries with equal keys share a queue. */
    Object key() {
        return List.of(name(), sink.format(), sink instanceof LocalSink own ? own.place() : "");
    }

    RingBuffer openRing(Status status) throws IOException {
        return RingBuffer.inMemory(sink.format(), options.size());
    }

    /** Whether an event that is queued now would never be delivered. */
    boolean isFutile() {
        return sink.hasEnded();
    }

    /** A stuck standard error must not stop the drain. */
    void report(String trouble, @Nullable Throwable cause) {
        direct.status().reportAside(trouble, cause, Duration.ofMillis(200));
    }

    @Override
    public void open(long start) throws IOException {
        Queue held = queue;
        if (held == null || held.isClosed()) {
            held = queues.acquire(this);
            queue = held;
        }
        held.finishWithOthersThan(this, start);
    }

    @Override
    public void takeOver() {
        Queue held = Objects.requireNonNull(queue);
        if (held.serve(this) && local) {
            flush(System.nanoTime());
        }
        if (local && queues.isExiting()) {
            retire(System.nanoTime());
        }
    }

    @Override
    public Outcome offer(LogEvent event, int limit) {
        Queue held = queue;
        if (held == null || (local && held.isBypassed())) {
            return local ? direct.offer(event, limit) : ended();
        }
        try {
            DrainThread drain = Thread.currentThread() instanceof DrainThread own ? own : null;
            // What a delivery logs must not feed itself, or another that logs in turn, and must not hold up the drain.
            if (drain == null
                    ? !local && queues.caused(event)
                    : drain.drains(held) || !(local || drain.isFallingBack())) {
                counters.addIgnored();
                return Outcome.TAKEN;
            }
            if (isFutile()) {
                return ended();
            }
            long patience = drain == null || drain.isFallingBack() ? maxWaitNanos : -1;
            Outcome outcome = !local && held.isClosed() ? Outcome.ENDED : put(held, event, limit, patience);
            if (local) {
                return outcome == Outcome.ENDED ? direct.offer(event, limit) : outcome;
            }
            if (outcome == Outcome.ENDED && reopenAtExit(held)) {
                outcome = put(Objects.requireNonNull(queue), event, limit, patience);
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

    private Outcome put(Queue into, LogEvent event, int limit, long patience) throws IOException {
        Buffer record = sink.encode(event, limit);
        boolean urgent = event.level().isAtLeast(Level.WARN);
        return into.put(record.array(), record.length(), event.millis(), urgent, patience, this);
    }

    /** Shutdown hooks run side by side, and Plop's cannot wait for the others. Returns whether there is a new queue. */
    private synchronized boolean reopenAtExit(Queue closed) throws IOException {
        if (queue != closed) {
            return true;
        } else if (!queues.isExiting() || !sink.isRemote()) {
            return false;
        } else if (reopened || !sink.sendsAfterClose() || !closed.isBypassed() || closed.hasLostRest()) {
            report("appender '" + name() + "' is dropping events: it has closed, as the JVM exits", null);
            return false;
        }
        reopenedAt = System.nanoTime();
        reopened = true;
        open(reopenedAt);
        takeOver();
        return true;
    }

    /** The JVM halts when the caller's hook ends, so the call itself has to wait. */
    private void sendBeforeHalt() {
        Queue held = Objects.requireNonNull(queue);
        if (!held.flushBeforeClose(deadline(reopenedAt)) && !held.canLeavePending()) {
            close(reopenedAt);
        }
    }

    private Outcome ended() {
        counters.addDropped(1);
        return Outcome.ENDED;
    }

    @Override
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
        Queue held = queue;
        return held == null ? 0 : held.pendingEvents();
    }

    @Override
    public void flush(long start) {
        Queue held = queue;
        if (held != null) {
            held.flush(deadline(start));
        }
    }

    /** It need not wait for a failing destination if a journal or another appender will keep the events. */
    @Override
    public void flushBeforeClose(long start) {
        Queue held = queue;
        if (held != null && held.isServing(this)) {
            held.flushBeforeClose(deadline(start));
        } else if (held != null && !held.canLeavePending()) {
            held.flush(deadline(start));
        }
    }

    /** Ends a console's or file's queue, unless another appender has it too, and writes directly from then on. Any other queue is flushed. */
    @Override
    public void retire(long start) {
        Queue held = queue;
        if (local && held != null) {
            queues.closeIfOnly(this, held, deadline(start));
        } else if (held != null) {
            held.finishWithOthersThan(null, start);
        }
    }

    @Override
    public boolean close(long start) {
        Queue held = queue;
        return held == null || queues.release(this, held, deadline(start));
    }

    long deadline(long start) {
        return start + options.drainTimeout().toNanos();
    }
}
