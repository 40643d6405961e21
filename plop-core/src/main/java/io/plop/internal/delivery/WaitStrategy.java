package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.RingBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** When a drain's thread sleeps, and what wakes it. */
final class WaitStrategy {
    /** While events keep coming, it collects them for this long, and callers need not pay for waking it. */
    private static final long LINGER_NANOS = 5_000_000;

    /** In a flood it comes back sooner by itself, as a caller who woke it would often pull it onto its own core. */
    private static final long FLOOD_LINGER_NANOS = 300_000;

    private static final int FLOOD_BYTES = 64 * 1024;
    private static final int LINGERS_BEFORE_SLEEP = 20;
    private static final int WORTH_WAKING_BYTES = 1024 * 1024;

    /** The clock may jump, so a long wait is taken in parts. */
    private static final long LONGEST_SLEEP_NANOS = 1_000_000_000;

    private final RingBuffer ring;
    private final Thread thread;

    private volatile long wakeAt = Long.MAX_VALUE;
    private volatile boolean hurried;
    private volatile boolean stopped;

    private long seenTail;
    private long lingeredAt;
    private int idleRounds;

    WaitStrategy(RingBuffer ring, Thread thread) {
        this.ring = ring;
        this.thread = thread;
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    /** For a caller who has added a record. */
    void wakeIfDue() {
        if (ring.tail() >= wakeAt) {
            wakeAt = Long.MAX_VALUE;
            wake();
        }
    }

    /** Cuts every wait short until the next round begins. */
    void hurry() {
        hurried = true;
        wake();
    }

    boolean isHurried() {
        return hurried;
    }

    void stop() {
        stopped = true;
        wake();
    }

    boolean isStopped() {
        return stopped;
    }

    /** For the drain, before it reads the ring. */
    void beginRound() {
        // An appender may leave the flag set, and parking would then spin.
        Thread.interrupted();
        hurried = false;
        long tail = ring.tail();
        idleRounds = tail == seenTail ? idleRounds : 0;
        seenTail = tail;
    }

    /** For the drain. Waits for more records, but no longer than that. */
    void awaitRecords(long mostMillis) {
        boolean sleeps = ++idleRounds > LINGERS_BEFORE_SLEEP;
        long due = Math.max(seenTail, ring.head()) + (sleeps ? 1 : Math.min(WORTH_WAKING_BYTES, ring.capacity() / 4));
        if (sleeps) {
            // Under the callers' lock, so that each of them has either moved the tail by now or will see this.
            synchronized (ring) {
                wakeAt = due;
            }
        } else {
            // Without the lock, which can take seconds behind many virtual threads. A missed wake-up costs one linger.
            wakeAt = due;
        }
        if (ring.tail() < due && !stopped && !hurried) {
            if (!sleeps) {
                LockSupport.parkNanos(this, seenTail - lingeredAt >= FLOOD_BYTES ? FLOOD_LINGER_NANOS : LINGER_NANOS);
                lingeredAt = seenTail;
            } else if (mostMillis == Long.MAX_VALUE) {
                LockSupport.park(this);
            } else {
                LockSupport.parkNanos(this, Math.min(LONGEST_SLEEP_NANOS, TimeUnit.MILLISECONDS.toNanos(mostMillis)));
            }
        }
        wakeAt = Long.MAX_VALUE;
    }

    /** For the drain. Waits until then, whatever records come, unless it is woken and {@code ended} holds. */
    void pause(long untilNanos, BooleanSupplier ended) {
        while (!stopped && !ended.getAsBoolean() && untilNanos - System.nanoTime() > 0) {
            Thread.interrupted();
            LockSupport.parkNanos(this, untilNanos - System.nanoTime());
        }
    }
}
