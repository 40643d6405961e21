package io.plop.internal.delivery;

import io.plop.Level;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.internal.event.LogEvent;
import io.plop.internal.render.Renderers;
import io.plop.internal.spi.remote.Failures;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.support.status.Polling;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one loop that takes records from a ring to an appender. It survives any throwable, and retries with back-off. */
final class Drain implements Batch.Progress {
    private static final long FILLING_UP_BYTES = 2 << 20;

    private final RingBuffer ring;
    private final RecordQueue queue;
    private final Clock clock;
    private final Batch batch = new Batch(this);
    private final DrainThread thread;
    private final WaitStrategy waiting;
    private final RetryBackoff backoff = new RetryBackoff();
    private final ProgressTracker progress = new ProgressTracker(System.nanoTime());
    private final RingMaintenance maintenance;

    private final AtomicLong failures = new AtomicLong();

    /** The position up to which a flush waits. */
    private final AtomicLong wanted = new AtomicLong();

    private volatile QueuedDelivery user;
    private volatile @Nullable QueuedDelivery inside;

    /** The end of the pause that the destination has asked for. */
    private volatile long notBefore = System.nanoTime();

    /** Whether the last failure was of a kind that passes by itself. */
    private volatile boolean failurePasses = true;

    private @Nullable Batch ahead;

    /** Whether the batch in hand holds all that was in the ring. */
    private boolean caughtUp;

    /** Where the ring ended when the batch in hand was read. */
    private long tailAtRead;

    /** Whether the attempt in hand has got anything through. */
    private boolean progressed;

    Drain(RingBuffer ring, RecordQueue queue, QueuedDelivery first, Clock clock) {
        this.ring = ring;
        this.queue = queue;
        this.user = first;
        this.clock = clock;
        this.thread = new DrainThread(queue, "plop-drain-" + first.name(), this::run);
        this.waiting = new WaitStrategy(ring, thread);
        this.maintenance = new RingMaintenance(queue.store(), ring);
        try {
            // A write that a kill cut short is finished before the appender opens the file, and perhaps rolls it.
            ring.settle(batch);
        } catch (IOException failure) {
            first.report("appender '" + first.name() + "' could not finish its last write yet", failure);
        }
    }

    QueuedDelivery user() {
        return user;
    }

    /** Returns whether this started the thread. */
    boolean serve(QueuedDelivery next) {
        if (user != next) {
            user = next;
            notBefore = System.nanoTime();
            waiting.hurry();
        }
        ring.setForced(next.options().fsync());
        // An application's appender may need the application's class loader. A console or file must not keep that
        // alive.
        thread.setContextClassLoader(next.isLocal() ? null : next.loader());
        boolean fresh = thread.getState() == Thread.State.NEW && !waiting.isStopped();
        if (fresh) {
            thread.start();
        }
        waiting.wake();
        return fresh;
    }

    boolean isRunning() {
        return thread.isAlive();
    }

    boolean isInside(QueuedDelivery candidate) {
        return inside == candidate;
    }

    boolean isFailing() {
        return backoff.isFailing();
    }

    boolean isWorthWaiting() {
        return progress.isWorthWaiting(System.nanoTime());
    }

    /** Whether another attempt before that time could succeed. */
    boolean mayRecoverBy(long nanos) {
        return isRunning()
                && !thread.equals(Thread.currentThread())
                && failurePasses
                && !isPausedUntil(nanos)
                && !user.sink().isDestinationGone();
    }

    /** Whether no attempt will be made before that time. */
    boolean isPausedUntil(long nanos) {
        return notBefore - nanos > 0;
    }

    long failures() {
        return failures.get();
    }

    /** Cuts every wait short for the records up to that position, and returns the number of failures so far. */
    long hurry(long target) {
        wanted.accumulateAndGet(target, Math::max);
        long before = failures.get();
        waiting.hurry();
        return before;
    }

    WaitStrategy waiting() {
        return waiting;
    }

    /** Returns whether the thread has ended. Until it has, it keeps the journal. */
    boolean stop(long graceNanos) {
        waiting.stop();
        if (thread.getState() == Thread.State.NEW) {
            closeRing();
        }
        return Polling.until(() -> !thread.isAlive(), System.nanoTime() + graceNanos);
    }

    private void run() {
        while (!waiting.isStopped()) {
            QueuedDelivery attempting = user;
            try {
                round();
            } catch (Throwable failure) {
                try {
                    backOff(attempting, failure);
                } catch (Throwable outOfMemory) {
                    LockSupport.parkNanos(RetryBackoff.FIRST_NANOS);
                }
            }
        }
        closeRing();
    }

    private void round() throws Exception {
        waiting.beginRound();
        maintenance.check(isFailing());
        ring.settle(batch);
        tailAtRead = ring.tail();
        caughtUp = ring.read(batch);
        long restMillis = deliver();
        backoff.reset();
        if (caughtUp && (!batch.hasNext() || (batch.next() == 0 && canGrow()))) {
            if (ring.hasOpenGap()) {
                closeGap();
            }
            progress.caughtUp();
            maintenance.repair(user);
            waiting.awaitRecords(restMillis);
        }
    }

    /** Returns how many milliseconds the sink can rest. */
    private long deliver() throws Exception {
        long start = System.nanoTime();
        progressed = false;
        try {
            QueuedDelivery current;
            // A hand-over sets user and then reads inside. With the reverse order here, one of the two notices the
            // other.
            do {
                current = user;
                inside = current;
            } while (current != user);
            if (batch.isGap()) {
                if (batch.isDamage()) {
                    maintenance.noteDamage();
                }
                LogEvent notice = LogEvent.notice(clock, Status.LOGGER, Level.WARN, batch.describeGap());
                Buffer record = current.sink().encode(notice, Renderers.Limits.DEFAULT.record());
                batch.setNotice(record.array(), record.length());
            }
            if (batch.hasNext()) {
                current.sink().deliver(batch);
            }
            return current.sink().onIdle();
        } finally {
            inside = null;
            if (progressed) {
                backoff.reset();
                progress.progressed(start, System.nanoTime(), user.maxWaitNanos());
            }
        }
    }

    @Override
    public void partialWrite(Path file, long offset) {
        ring.setPartialWrite(file, offset);
    }

    @Override
    public void done(int events, long position, Batch.Fate fate, @Nullable Throwable cause) {
        QueuedDelivery current = user;
        if (fate == Batch.Fate.WRITTEN) {
            current.counters().addWritten(events);
        } else if (fate != Batch.Fate.PASSED) {
            if (cause == null) {
                current.counters().addDropped(events);
            } else {
                current.counters().addFailed(events, cause);
                current.report("appender '" + current.name() + "' lost an event", cause);
            }
            thread.setFallingBack(true);
            try {
                current.fallBack(batch, events);
            } finally {
                thread.setFallingBack(false);
            }
        }
        ring.advance(position, events);
        progressed = true;
    }

    @Override
    public void acceptedOutOfTurn() {
        progressed = true;
    }

    @Override
    public boolean isFillingUp() {
        return ring.tail() - ring.head() > Math.min(ring.capacity() / 2, FILLING_UP_BYTES)
                || queue.hasWaitingCallers()
                || user.isReopened();
    }

    @Override
    public boolean canGrow() {
        long flushed = wanted.get();
        // A flush that has come since the read brings a new round at once, whose batch has its last records too.
        boolean lacksFlushedRecords = tailAtRead < Math.min(flushed, ring.tail());
        return caughtUp && (ring.head() >= flushed || lacksFlushedRecords) && !isFillingUp();
    }

    /** A successor would send again what its predecessor has sent ahead, so there is none of that once it has come. */
    @Override
    public List<PendingRecord> readAhead(long position) throws IOException {
        if (queue.users().size() > 1) {
            return List.of();
        }
        Batch later = readFrom(position);
        return later.isGap()
                ? List.of()
                : IntStream.range(0, later.size()).mapToObj(later::record).toList();
    }

    @Override
    public Optional<PendingRecord> eventAfter(long position) throws IOException {
        Batch later = readFrom(position);
        while (later.isGap()) {
            later = readFrom(later.positionAfter());
        }
        return later.hasNext() ? Optional.of(later.record(0)) : Optional.empty();
    }

    private Batch readFrom(long position) throws IOException {
        Batch later = ahead == null ? new Batch(this) : ahead;
        ahead = later;
        ring.read(position, later);
        return later;
    }

    void closeGap() {
        synchronized (ring) {
            if (!waiting.isStopped()) {
                ring.closeGap(clock.millis());
            }
        }
    }

    private void backOff(QueuedDelivery failed, Throwable failure) {
        long now = System.nanoTime();
        long nanos = backoff.after(failure);
        Failures.Kind kind = Failures.kindOf(failure);
        failurePasses = kind != Failures.Kind.NOT_READY && kind != Failures.Kind.MISCONFIGURED;
        progress.failed(failurePasses);
        if (kind != Failures.Kind.NOT_READY) {
            String trouble = kind == Failures.Kind.MISCONFIGURED
                    ? "cannot deliver until its set-up is corrected; it keeps its events, and tries again rarely"
                    : "cannot deliver, and will try again";
            user.counters().setFailure(Status.describe(failure));
            user.report("appender '" + user.name() + "' " + trouble, failure);
        }
        // An attempt that began before a flush asked for one does not count as the answer to it.
        if (!waiting.isHurried()) {
            failures.incrementAndGet();
        }
        notBefore = now + RetryBackoff.askedNanos(failure);
        waiting.pause(notBefore, () -> user != failed);
        notBefore = now;
        // So that the instances of an application do not all come back in the same moment.
        waiting.pause(now + nanos + ThreadLocalRandom.current().nextLong(nanos / 10), waiting::isHurried);
    }

    private void closeRing() {
        try {
            ring.close();
        } catch (IOException failure) {
            user.report("appender '" + user.name() + "' could not close its journal", failure);
        }
    }
}
