package io.plop.internal.pipeline.scope;

import io.plop.Level;
import io.plop.internal.event.EventCopies;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Scopes;
import io.plop.internal.support.status.Polling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The events that one scope holds until its outcome is known. Those from below their loggers' levels are written if it
 * is {@linkplain #release released}, and those that sampling would leave out also if it is {@linkplain #keep kept}.
 * Later events of the same kind are then let through.
 *
 * <p>A scope that is opened directly in a job is an item of it. It fails on its own, and shares the rest with the job.
 */
public final class ScopeBuffer {
    /** The thread that is writing may be inside an appender that needs a lock of the waiting one's. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final HeldQueue belowLevel =
            new HeldQueue(this, "max-events, max-size and max-total-size under plop.debug-on-error");
    private final HeldQueue sampled;
    private final AtomicLong numbers;

    /** Held while the events are written, so that a thread's next event does not overtake its earlier ones. */
    private final ReentrantLock writing;

    /** Null if the scope is not sampled. */
    private final @Nullable HeldEvents allSampled;

    private final @Nullable Annotations annotations;
    private final boolean isJob;

    /** Null unless this is an item. */
    private final @Nullable ScopeBuffer job;

    /** The item that has ended last. A failure of the job most likely comes from there. */
    private volatile @Nullable ScopeBuffer lastItem;

    private volatile Level releasedBy = Level.ERROR;
    private volatile @Nullable String unloggedId;

    /** For a scope of the application's own, which has no closing event and is not sampled. */
    public ScopeBuffer() {
        this(null, null, false);
    }

    public ScopeBuffer(@Nullable HeldEvents allSampled, @Nullable Annotations annotations, boolean isJob) {
        this.allSampled = allSampled;
        this.annotations = annotations;
        this.isJob = isJob;
        job = null;
        sampled = new HeldQueue(this, "plop.requests.max-held-size");
        numbers = new AtomicLong();
        writing = new ReentrantLock();
    }

    private ScopeBuffer(ScopeBuffer job) {
        this.job = job;
        isJob = false;
        allSampled = job.allSampled;
        annotations = job.annotations;
        unloggedId = job.unloggedId;
        sampled = job.sampled;
        numbers = job.numbers;
        writing = job.writing;
    }

    /** What a scope that is opened inside this one holds its events in. */
    public ScopeBuffer forNestedScope() {
        if (belowLevel.isFinished()) {
            return job == null ? new ScopeBuffer() : job.forNestedScope();
        }
        return isJob ? new ScopeBuffer(this) : this;
    }

    /** Puts this thread inside it. A task that hands on its successor would else inherit every scope that is over. */
    public void enter() {
        Object[] scopes = Scopes.current();
        for (int i = 0; i < scopes.length - 1; i++) {
            if (scopes[i] instanceof ScopeBuffer earlier && earlier.belowLevel.isFinished()) {
                Scopes.leave(earlier);
            }
        }
        Scopes.enter(this);
    }

    public static @Nullable ScopeBuffer among(Object[] scopes) {
        for (int i = scopes.length - 1; i >= 0; i--) {
            if (scopes[i] instanceof ScopeBuffer held) {
                return held;
            }
        }
        return null;
    }

    /** The masked id of its request or job, if that is in no MDC because such work is not logged. */
    public @Nullable String unloggedId() {
        return unloggedId;
    }

    public void setUnloggedId(String id) {
        unloggedId = id;
    }

    /** The pairs for the closing event, if the scope ends in one. */
    public @Nullable Annotations annotations() {
        return annotations;
    }

    /** Says that the work is over, but for tasks that it has left running. A scope that these open stands alone. */
    public void finish() {
        belowLevel.finish();
        if (job == null) {
            sampled.finish();
        } else {
            job.lastItem = this;
        }
    }

    public boolean isSampled() {
        return allSampled != null;
    }

    public boolean isKept() {
        return sampled.isTaken();
    }

    /** Holds an event from below its logger's level, or writes it if the scope has been released. */
    public void holdBelowLevel(
            LogEvent event, boolean withCaller, DebugOnError limits, HeldEvents all, HeldEvent.Writer writer) {
        if (belowLevel.isTaken() || !belowLevel.addDroppingOldest(frozen(event, withCaller, writer), limits, all)) {
            awaitWriting();
            writer.write(event, releasedBy);
        }
    }

    /** Holds an event that sampling may leave out. If there is no room for it, the scope is kept. */
    public void holdSampled(LogEvent event, boolean withCaller, Sampling limits, HeldEvent.Writer writer) {
        HeldEvents all = Objects.requireNonNull(allSampled);
        if (!sampled.addIfRoom(frozen(event, withCaller, writer), limits, all)) {
            keep();
            writer.write(event, releasedBy);
        }
    }

    /** The copy runs application code, so it is made outside the lock. */
    private HeldEvent frozen(LogEvent event, boolean withCaller, HeldEvent.Writer writer) {
        LogEvent copy = EventCopies.frozen(event, withCaller);
        return new HeldEvent(copy, EventCopies.weight(copy), numbers.getAndIncrement(), writer);
    }

    /** Exempts the scope from sampling, and writes what was held for that. */
    public void keep() {
        if (isKept()) {
            awaitWriting();
        } else {
            inTurn(() -> write(sampled.take()));
        }
    }

    /** Writes all that is held, as an ERROR event would. */
    public void release() {
        release(Level.ERROR);
    }

    /** Writes all that is held, in order and once, on account of an event of that level. */
    public void release(Level level) {
        inTurn(() -> {
            List<HeldEvent> events = new ArrayList<>(takeBelowLevel(level));
            ScopeBuffer related = job == null ? lastItem : job;
            if (related != null) {
                events.addAll(related.takeBelowLevel(level));
            }
            events.addAll(sampled.take());
            write(events);
        });
    }

    private List<HeldEvent> takeBelowLevel(Level level) {
        if (!belowLevel.isTaken()) {
            releasedBy = level;
        }
        return belowLevel.take();
    }

    private void write(List<HeldEvent> events) {
        if (!events.isEmpty()) {
            events.stream()
                    .sorted(Comparator.comparingLong(HeldEvent::number))
                    .forEachOrdered(held -> held.writer().write(held.event(), releasedBy));
        }
    }

    private void inTurn(Runnable writes) {
        boolean locked = writing.tryLock() || Polling.until(writing::tryLock, System.nanoTime() + PATIENCE_NANOS);
        try {
            writes.run();
        } finally {
            if (locked) {
                writing.unlock();
            }
        }
    }

    /** Waits, for a bounded time, while another thread writes the held events. */
    public void awaitWriting() {
        if (writing.isLocked() && !writing.isHeldByCurrentThread()) {
            Polling.until(() -> !writing.isLocked(), System.nanoTime() + PATIENCE_NANOS);
        }
    }
}
