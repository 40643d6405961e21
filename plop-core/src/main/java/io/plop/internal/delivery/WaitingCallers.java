package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.RingBuffer;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The records that wait for room in a ring, in the order of their calls. Any caller puts them in, so none depends on
 * the first one's thread being scheduled. It is changed only under the ring's lock.
 */
final class WaitingCallers {
    private static final long NOWHERE = -1;

    private final RingBuffer ring;
    private final Deque<Waiter> waiters = new ArrayDeque<>();
    private volatile boolean empty = true;

    /** The ring's head when a record last found no room, and the time at which one first did so there. */
    private volatile long fullAt = NOWHERE;

    private volatile long fullSince;

    /** One call's record, which the line reads until the call is decided. */
    static final class Waiter {
        private final byte[] record;
        private final int length;
        private final long millis;
        private final boolean urgent;
        volatile boolean decided;
        boolean queued;

        Waiter(byte[] record, int length, long millis, boolean urgent) {
            this.record = record;
            this.length = length;
            this.millis = millis;
            this.urgent = urgent;
        }
    }

    WaitingCallers(RingBuffer ring) {
        this.ring = ring;
    }

    boolean isEmpty() {
        return empty;
    }

    boolean mayHaveRoom() {
        return ring.head() != fullAt;
    }

    /** Whether the ring has been full for that many nanoseconds without freeing any room. */
    boolean isStuck(long maxWaitNanos) {
        return !mayHaveRoom() && System.nanoTime() - fullSince >= maxWaitNanos;
    }

    void join(Waiter waiter) {
        waiters.add(waiter);
        empty = false;
    }

    /** Puts in the records that fit, up to the first that does not. If {@code givingUp}, it turns that one away and goes on. */
    void admit(boolean givingUp) {
        long head = ring.head();
        for (Waiter first = waiters.peek(); first != null; first = waiters.peek()) {
            if (!first.decided && !decide(first)) {
                if (fullAt != head) {
                    fullSince = System.nanoTime();
                    fullAt = head;
                }
                if (!givingUp) {
                    return;
                }
                first.decided = true;
            }
            waiters.remove();
        }
        empty = true;
        if (!givingUp) {
            fullAt = NOWHERE;
        }
    }

    /** Returns false if the record has to wait. */
    private boolean decide(Waiter waiter) {
        try {
            waiter.queued = ring.append(waiter.record, waiter.length, waiter.millis, waiter.urgent);
            waiter.decided = waiter.queued;
        } catch (IOException noRoomBesideTheRing) {
            waiter.decided = true;
        }
        return waiter.decided;
    }
}
