package io.plop.internal.delivery;

import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.journal.Batch;
import io.plop.internal.journal.Ring;
import io.plop.internal.render.Renderers;
import io.plop.internal.status.Pause;
import io.plop.internal.status.Status;
import io.plop.internal.text.Buffer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The one loop that takes records from a ring to an appender. It survives any throwable, and retries with back-off. */
final class Drain implements Batch.Progress {
    /** While events keep coming, it collects them for this long, and callers need not pay for waking it. */
    private static final long LINGER_NANOS = 5_000_000;

    private static final int LINGERS_BEFORE_SLEEP = 20;
    private static final int WORTH_WAKING_BYTES = 128 * 1024;
    private static final long FIRST_RETRY_NANOS = 50_000_000;
    private static final long LONGEST_RETRY_NANOS = 5_000_000_000L;
    private static final long CHECK_UP_NANOS = 1_000_000_000;

    private final Ring ring;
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

    private int idleRounds;
    private long checkedAt = System.nanoTime();
    private long renewalFailedAt = checkedAt - 2 * LONGEST_RETRY_NANOS;
    private boolean misplaced;
    private boolean metDamage;

    /** A drain's thread, by which the events that a delivery itself logs are told apart. */
    static final class Worker extends Thread {
        private final Queue queue;

        Worker(Queue queue, String name, Runnable loop) {
            super(null, loop, name, 0, false);
            this.queue = queue;
            setDaemon(true);
        }

        boolean drains(Queue other) {
            return queue == other;
        }
    }

    Drain(Ring ring, Queue queue, Delivery first, Clock clock, Status status) {
        this.ring = ring;
        this.user = first;
        this.clock = clock;
        this.status = status;
        this.worker = new Worker(queue, "plop-drain-" + first.name(), this::run);
        try {
            // Before the appender opens the file, and perhaps rolls it.
            ring.settle(batch);
        } catch (IOException failure) {
            status.report("appender '" + first.name() + "' could not finish its last write yet", failure);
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

    /** Cuts every wait short, and returns the number of failures so far. */
    long hurry() {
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
        return Pause.until(() -> !worker.isAlive(), System.nanoTime() + graceNanos);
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
        boolean caughtUp = ring.read(batch, Batch.MOST_RECORDS);
        if (batch.size() > 0) {
            idleRounds = 0;
            deliver();
        }
        retryNanos = 0;
        if (caughtUp) {
            tidyUp();
            rest();
        }
    }

    private void deliver() throws Exception {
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
            current.sink().deliver(batch);
        } finally {
            inside = null;
        }
    }

    @Override
    public void landing(Path file, long offset) {
        ring.setLanding(file, offset);
    }

    @Override
    public void done(int events, long position, @Nullable Throwable cause) {
        if (cause == null) {
            user.tally().addWritten(events);
        } else {
            user.tally().addFailed(events, cause);
            status.report("appender '" + user.name() + "' lost an event", cause);
        }
        ring.advance(position, events);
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
                status.report("the journal " + user.options().journal()
                        + " was deleted or truncated, and has been made again");
            }
        } catch (IOException | OutOfMemoryError failure) {
            renewalFailedAt = System.nanoTime();
            status.report("appender '" + user.name() + "' could not renew its queue, and keeps the old one", failure);
        }
    }

    private void rest() {
        boolean sleeps = ++idleRounds > LINGERS_BEFORE_SLEEP;
        long due = ring.head() + (sleeps ? 1 : Math.min(WORTH_WAKING_BYTES, ring.capacity() / 4));
        wakeAt = due;
        if (ring.tail() < due && !stopped && !retryNow) {
            if (sleeps) {
                LockSupport.park(this);
            } else {
                LockSupport.parkNanos(this, LINGER_NANOS);
            }
        }
        wakeAt = Long.MAX_VALUE;
    }

    private void backOff(Throwable failure) {
        retryNanos = Math.min(LONGEST_RETRY_NANOS, Math.max(FIRST_RETRY_NANOS, 2 * retryNanos));
        long until = System.nanoTime() + retryNanos;
        user.tally().setFailure(Status.describe(failure));
        status.report("appender '" + user.name() + "' cannot deliver, and will try again", failure);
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
            status.report("appender '" + user.name() + "' could not close its journal", failure);
        }
    }
}
