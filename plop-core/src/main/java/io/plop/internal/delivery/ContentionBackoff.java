package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.RingBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Tells when callers meet at a ring record after record. They then get more done by taking turns than side by side,
 * where every record drags the ring's cache lines to another core. It is only a hint, so threads may race for it.
 */
final class ContentionBackoff {
    private static final int NEAR_BYTES = 1024;
    private static final int MEETINGS = 3;
    private static final long TURN_NANOS = 100_000;
    private static final int MOST_TURNS = 20;

    private final AtomicInteger waiting = new AtomicInteger();

    private boolean occupied;
    private long metAt;
    private int meetings;

    void setOccupied(boolean occupied) {
        this.occupied = occupied;
    }

    /** Before a caller enters. One who meets another only now and then is never held up. */
    void giveWay(RingBuffer ring) {
        if (occupied) {
            long at = ring.tail();
            meetings = at - metAt < NEAR_BYTES ? meetings + 1 : 1;
            metAt = at;
            if (meetings >= MEETINGS) {
                LockSupport.parkNanos(TURN_NANOS * Math.min(MOST_TURNS, waiting.incrementAndGet()));
                waiting.decrementAndGet();
            }
        }
    }
}
