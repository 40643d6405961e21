package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.RingBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Pauses a caller that finds the ring's lock taken several times in a row. Under such contention threads get more done
 * in turns than side by side, where every record moves the ring's cache lines to another core. Its fields are only hints,
 * so they are not synchronised.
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

    /** Runs before a caller takes the lock. Occasional contention pauses nobody. */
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
