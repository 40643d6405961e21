package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.support.status.AppenderCounters;
import io.plop.internal.support.text.Buffer;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One appender's use of a queue. The queue itself may be older: the appender that replaces this one in the next
 * configuration takes it over with what it holds.
 */
public final class Delivery {
    private final String name;
    private final Sink sink;
    private final QueueOptions options;
    private final long maxWaitNanos;
    private final boolean local;
    private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();
    private final Queues queues;
    private final AppenderCounters tally;
    private volatile @Nullable Queue queue;
    private volatile @Nullable Consumer<LogEvent> fallback;

    /** What became of an event. */
    public enum Outcome {
        QUEUED,
        /** There was no room in time. It has been counted. */
        DROPPED,
        /** It was logged by a delivery, and would feed this one. It has been counted. */
        ECHO,
        /** The appender can deliver no more. It has been counted. */
        ENDED,
        /** The queue of a console or file is not running, and everything before this event has left it. */
        CLOSED
    }

    Delivery(String name, Sink sink, QueueOptions options, Queues queues, AppenderCounters tally) {
        this.name = name;
        this.sink = sink;
        this.options = options;
        this.maxWaitNanos = options.maxWait().toNanos();
        this.local = sink.localPlace().isPresent();
        this.queues = queues;
        this.tally = tally;
    }

    String name() {
        return name;
    }

    Sink sink() {
        return sink;
    }

    public QueueOptions options() {
        return options;
    }

    AppenderCounters tally() {
        return tally;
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
        return options.journal() != null ? options.journal() : List.of(name, sink.format(), sink.localPlace());
    }

    /** Gets the queue ready, before the appender starts. Nothing is delivered to the appender yet. */
    public void open(long start) throws IOException {
        Queue held = queue;
        if (held == null || held.isClosed()) {
            held = queues.acquire(this);
            queue = held;
        }
        held.finishWithOthersThan(this, start);
    }

    /** From now on the queue drains into this appender, starting with what it holds already. */
    public void takeOver() {
        Queue held = Objects.requireNonNull(queue);
        if (held.serve(this) && local) {
            flush(System.nanoTime());
        }
        if (local && queues.isExiting()) {
            retire(System.nanoTime());
        }
    }

    public Outcome offer(LogEvent event, int limit) throws IOException {
        Queue held = queue;
        if (held == null || held.isBypassed() || (!local && held.isClosed())) {
            tally.addDropped(local ? 0 : 1);
            return local ? Outcome.CLOSED : Outcome.ENDED;
        }
        Drain.Worker worker = Thread.currentThread() instanceof Drain.Worker own ? own : null;
        // What a delivery logs must not feed itself, or another that logs in turn, and must not hold up the drain.
        if (worker == null
                ? !local && queues.caused(event)
                : worker.drains(held) || !(local || worker.isFallingBack())) {
            tally.addIgnored();
            return Outcome.ECHO;
        }
        if (options.journal() == null && sink.hasEnded()) {
            tally.addDropped(1);
            return Outcome.ENDED;
        }
        long patience = worker == null ? maxWaitNanos : -1;
        Buffer record = sink.encode(event, limit);
        return held.put(record.array(), record.length(), event.millis(), patience, this);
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

    /** How many events wait in the queue. */
    public long pending() {
        Queue held = queue;
        return held == null ? 0 : held.pendingEvents();
    }

    /** Waits for what has been queued so far. The deadline counts from {@code start}, so that several can share it. */
    public void flush(long start) {
        Queue held = queue;
        if (held != null) {
            held.flush(deadline(start));
        }
    }

    /** As {@link #flush}, unless the appender is failing and its journal will keep the events anyway. */
    public void flushBeforeClose(long start) {
        Queue held = queue;
        if (held != null && !held.canLeavePending()) {
            held.flush(deadline(start));
        }
    }

    /** Ends a console's or file's queue, unless another appender has it too, and writes directly from then on. Any other queue is flushed. */
    public void retire(long start) {
        Queue held = queue;
        if (local && held != null) {
            queues.closeIfOnly(this, held, deadline(start));
        } else if (held != null) {
            held.finishWithOthersThan(null, start);
        }
    }

    /** Gives up the queue. Returns false if its drain is stuck inside the appender. */
    public boolean close(long start) {
        Queue held = queue;
        return held == null || queues.release(this, held, deadline(start));
    }

    long deadline(long start) {
        return start + options.drainTimeout().toNanos();
    }
}
