package io.plop.internal.delivery;

import io.plop.Level;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.internal.event.LogEvent;
import io.plop.internal.render.Renderers;
import io.plop.internal.support.status.Polling;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.text.Buffer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The one loop that takes records from a ring to an appender. It survives any throwable, and retries with back-off. */
final class Drain implements Batch.Progress {
    /** While events keep coming, it collects them for this long, and callers need not pay for waking it. */
    private static final long LINGER_NANOS = 5_000_000;

    private static final int LINGERS_BEFORE_SLEEP = 20;
    private static final int WORTH_WAKING_BYTES = 1024 * 1024;
    private static final long FIRST_RETRY_NANOS = 50_000_000;
    private static final long LONGEST_RETRY_NANOS = 5_000_000_000L;
    private static final long NOT_READY_NANOS = 100_000_000;
    private static final long PRESSING_BYTES = 2 << 20;
    private static final long CHECK_UP_NANOS = 1_000_000_000;

    private final RingBuffer ring;
    private final Clock clock;
    private final Status status;
    private final Batch batch = new Batch(this);
    private final Worker worker;

    private volatile Delivery user;
    private volatile @Nullable Delivery inside;
    private volatile boolean stopped;
    private volatile long wakeAt = Long.MAX_VALUE;
    private volatile boolean retryNow;
    private volatile long retryNanos;
    private final AtomicLong failures = new AtomicLong();

    private final AtomicLong wanted = new AtomicLong();

    private boolean caughtUp;
    private long seenTail;
    private int idleRounds;
    private long checkedAt = System.nanoTime();
    private long renewalFailedAt = checkedAt - 2 * LONGEST_RETRY_NANOS;
    private boolean misplaced;
    private boolean metDamage;

    /** A drain's thread, by which the events that a delivery itself logs are told apart. */
    static final class Worker extends Thread {
        private final Queue queue;
        private boolean fallingBack;

        Worker(Queue queue, String name, Runnable loop) {
            super(null, loop, name, 0, false);
            this.queue = queue;
            setDaemon(true);
        }

        /** Whether the event in hand is on its way to a fallback, and so was not logged here. */
        boolean isFallingBack() {
            return fallingBack;
        }

        boolean drains(Queue other) {
            return queue == other;
        }
    }

    Drain(RingBuffer ring, Queue queue, Delivery first, Clock clock, Status status) {
        this.ring = ring;
        this.user = first;
        this.clock = clock;
        this.status = status;
        this.worker = new Worker(queue, "plop-drain-" + first.name(), this::run);
        try {
            // Before the appender opens the file, and perhaps rolls it.
            ring.settle(batch);
        } catch (IOException failure) {
            report("appender '" + first.name() + "' could not finish its last write yet", failure);
        }
    }

    Delivery user() {
        return user;
    }

    /** Returns whether this started the thread. */
    boolean serve(Delivery next) {
        if (user != next) {
            user = next;
            retryNow = true;
        }
        ring.setForced(next.options().fsync());
        // An application's appender may look things up there. A console or file must not keep it alive.
        worker.setContextClassLoader(next.isLocal() ? null : next.loader());
        boolean fresh = worker.getState() == Thread.State.NEW && !stopped;
        if (fresh) {
            worker.start();
        }
        wake();
        return fresh;
    }

    boolean isRunning() {
        return worker.isAlive();
    }

    boolean isInside(Delivery candidate) {
        return inside == candidate;
    }

    boolean isFailing() {
        return retryNanos > 0;
    }

    long failures() {
        return failures.get();
    }

    /** Cuts every wait short for the records up to that position, and returns the number of failures so far. */
    long hurry(long target) {
        wanted.accumulateAndGet(target, Math::max);
        long before = failures.get();
        retryNow = true;
        wake();
        return before;
    }

    void wakeIfDue() {
        if (ring.tail() >= wakeAt) {
            wakeAt = Long.MAX_VALUE;
            wake();
        }
    }

    void wake() {
        LockSupport.unpark(worker);
    }

    /** Returns whether the thread has ended. Until it has, it keeps the journal. */
    boolean stop(long graceNanos) {
        stopped = true;
        if (worker.getState() == Thread.State.NEW) {
            closeRing();
        }
        wake();
        return Polling.until(() -> !worker.isAlive(), System.nanoTime() + graceNanos);
    }

    private void run() {
        while (!stopped) {
            try {
                round();
            } catch (Throwable failure) {
                try {
                    backOff(failure);
                } catch (Throwable outOfMemory) {
                    LockSupport.parkNanos(FIRST_RETRY_NANOS);
                }
            }
        }
        closeRing();
    }

    private void round() throws Exception {
        // An appender may leave the flag set, and parking would then spin.
        Thread.interrupted();
        retryNow = false;
        if (isFailing() || System.nanoTime() - checkedAt > CHECK_UP_NANOS) {
            checkedAt = System.nanoTime();
            misplaced |= !ring.checkUp();
        }
        ring.settle(batch);
        long tail = ring.tail();
        idleRounds = tail == seenTail ? idleRounds : 0;
        seenTail = tail;
        caughtUp = ring.read(batch);
        long restMillis = deliver();
        retryNanos = 0;
        if (caughtUp && (!batch.hasNext() || (batch.next() == 0 && canGrow()))) {
            tidyUp();
            rest(restMillis);
        }
    }

    /** Returns how many milliseconds the sink can rest. */
    private long deliver() throws Exception {
        try {
            Delivery current;
            // Announced and then checked again, so that a hand-over either sees this or is seen by it.
            do {
                current = user;
                inside = current;
            } while (current != user);
            if (batch.isGap()) {
                metDamage |= batch.isDamage();
                LogEvent notice = LogEvent.notice(clock, Status.LOGGER, Level.WARN, batch.describeGap());
                Buffer record = current.sink().encode(notice, Renderers.Limits.DEFAULT.record());
                batch.setNotice(record.array(), record.length());
            }
            if (batch.hasNext()) {
                current.sink().deliver(batch);
            }
            return current.sink().tend();
        } finally {
            inside = null;
        }
    }

    @Override
    public void landing(Path file, long offset) {
        ring.setLanding(file, offset);
    }

    @Override
    public void done(int events, long position, Batch.Fate fate, @Nullable Throwable cause) {
        Delivery current = user;
        if (fate == Batch.Fate.WRITTEN) {
            current.tally().addWritten(events);
        } else if (fate != Batch.Fate.PASSED) {
            if (cause == null) {
                current.tally().addDropped(events);
            } else {
                current.tally().addFailed(events, cause);
                report("appender '" + current.name() + "' lost an event", cause);
            }
            worker.fallingBack = true;
            try {
                current.fallBack(batch, events);
            } finally {
                worker.fallingBack = false;
            }
        }
        ring.advance(position, events);
    }

    @Override
    public boolean isPressed() {
        return ring.tail() - ring.head() > Math.min(ring.capacity() / 2, PRESSING_BYTES);
    }

    @Override
    public boolean canGrow() {
        return caughtUp && ring.head() >= wanted.get() && !isPressed();
    }

    void closeGap() {
        synchronized (ring) {
            if (!stopped) {
                ring.closeGap(clock.millis());
            }
        }
    }

    /** The work that needs the callers' lock, which the drain otherwise stays away from. */
    private void tidyUp() {
        if (ring.hasOpenGap()) {
            closeGap();
        }
        int size = user.options().size();
        boolean renewalDue =
                (misplaced || ring.capacity() != size) && System.nanoTime() - renewalFailedAt > LONGEST_RETRY_NANOS;
        if (!renewalDue && !metDamage) {
            return;
        }
        try {
            synchronized (ring) {
                if (!ring.isIdle()) {
                    return;
                }
                metDamage = false;
                long lost = ring.pendingEvents();
                ring.advance(ring.head(), (int) lost);
                user.tally().addDropped(lost);
                if (renewalDue) {
                    ring.renew(size);
                }
            }
            if (misplaced && renewalDue) {
                misplaced = false;
                report(
                        "the journal " + user.options().journal()
                                + " was deleted or truncated, and has been made again",
                        null);
            }
        } catch (IOException | OutOfMemoryError failure) {
            renewalFailedAt = System.nanoTime();
            report("appender '" + user.name() + "' could not renew its queue, and keeps the old one", failure);
        }
    }

    private void rest(long mostMillis) {
        boolean sleeps = ++idleRounds > LINGERS_BEFORE_SLEEP;
        long due = Math.max(seenTail, ring.head()) + (sleeps ? 1 : Math.min(WORTH_WAKING_BYTES, ring.capacity() / 4));
        wakeAt = due;
        if (ring.tail() < due && !stopped && !retryNow) {
            if (sleeps && mostMillis == Long.MAX_VALUE) {
                LockSupport.park(this);
            } else if (sleeps) {
                // The clock may jump, so a long wait is taken in parts.
                LockSupport.parkNanos(this, Math.min(CHECK_UP_NANOS, TimeUnit.MILLISECONDS.toNanos(mostMillis)));
            } else {
                LockSupport.parkNanos(this, LINGER_NANOS);
            }
        }
        wakeAt = Long.MAX_VALUE;
    }

    private void backOff(Throwable failure) {
        if (failure instanceof Sink.NotReady) {
            retryNanos = NOT_READY_NANOS;
        } else {
            retryNanos = Math.min(LONGEST_RETRY_NANOS, Math.max(FIRST_RETRY_NANOS, 2 * retryNanos));
            user.tally().setFailure(Status.describe(failure));
            report("appender '" + user.name() + "' cannot deliver, and will try again", failure);
        }
        long until = System.nanoTime() + retryNanos;
        // An attempt that began before a flush asked for one does not count as the answer to it.
        if (!retryNow) {
            failures.incrementAndGet();
        }
        while (!stopped && !retryNow && until - System.nanoTime() > 0) {
            Thread.interrupted();
            LockSupport.parkNanos(this, until - System.nanoTime());
        }
    }

    private void closeRing() {
        try {
            ring.close();
        } catch (IOException failure) {
            report("appender '" + user.name() + "' could not close its journal", failure);
        }
    }

    /** A stuck standard error must not stop the drain. */
    private void report(String trouble, @Nullable Throwable cause) {
        status.reportAside(trouble, cause, Duration.ofMillis(200));
    }
}
