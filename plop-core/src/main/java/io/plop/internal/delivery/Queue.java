package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.internal.support.status.Polling;
import io.plop.internal.support.status.Status;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The callers' side of a ring. They copy their records in under a monitor whose holder never parks, so none depends on
 * a virtual thread being scheduled, and an error in mid-copy leaves no hole. They wait outside it, by polling.
 */
final class Queue {
    /** For a healthy destination whose turn comes after a stuck one has used up the shared deadline. */
    private static final long GRACE_NANOS = 500_000_000;

    private final RingBuffer ring;
    private final Drain drain;
    private final WaitStrategy waiting;
    private final Status status;
    private final Object closing = new Object();
    private final ContentionBackoff backoff = new ContentionBackoff();
    private volatile State state = State.OPEN;

    /** The head at which a caller last waited in vain. Until it moves, no other caller waits. */
    private volatile long stalledAt = -1;

    private enum State {
        OPEN,
        /** The last records are leaving. Callers wait, so that their direct writes come after those. */
        CLOSING,
        CLOSED,
        /** Closed with the drain inside the appender, where a direct write would hang too. */
        STUCK
    }

    Queue(RingBuffer ring, QueuedDelivery first, Clock clock, Status status) {
        this.ring = ring;
        this.status = status;
        this.drain = new Drain(ring, this, first, clock);
        this.waiting = drain.waiting();
    }

    String format() {
        return ring.format();
    }

    boolean isClosed() {
        return state == State.CLOSED || state == State.STUCK;
    }

    boolean isBypassed() {
        return state == State.CLOSED || (state == State.STUCK && !drain.isRunning());
    }

    long pendingEvents() {
        synchronized (ring) {
            return ring.pendingEvents();
        }
    }

    /**
     * Returns {@code ENDED}, and counts nothing, if the queue has closed with everything before this record gone from it.
     *
     * @param patience in nanoseconds; if negative, it does not even wait for a close
     */
    Delivery.Outcome put(byte[] record, int length, long millis, long patience, QueuedDelivery user) {
        boolean queued;
        try {
            queued = tryPut(record, length, millis) || waitAndPut(record, length, millis, patience);
        } catch (IOException noRoomBesideTheRing) {
            queued = false;
        }
        if (queued) {
            ring.force();
            waiting.wakeIfDue();
            return Delivery.Outcome.TAKEN;
        }
        boolean first;
        synchronized (ring) {
            if (isBypassed()) {
                return Delivery.Outcome.ENDED;
            }
            first = isClosed() || ring.drop();
        }
        user.counters().addDropped(1);
        if (first) {
            String why = isClosed() ? "it is stuck" : "its queue is full";
            user.counters().setFailure(why);
            status.reportAside("appender '" + user.name() + "' is dropping events: " + why, null, Duration.ZERO);
            waiting.wake();
        }
        return Delivery.Outcome.LOST;
    }

    private boolean tryPut(byte[] record, int length, long millis) throws IOException {
        backoff.giveWay(ring);
        synchronized (ring) {
            backoff.setOccupied(true);
            try {
                return state == State.OPEN && ring.append(record, length, millis);
            } finally {
                backoff.setOccupied(false);
            }
        }
    }

    private boolean waitAndPut(byte[] record, int length, long millis, long patience) throws IOException {
        long start = System.nanoTime();
        long headAtStart = ring.head();
        try (Polling pause = new Polling()) {
            while (patience >= 0 && !isClosed()) {
                if (state == State.OPEN && (System.nanoTime() - start >= patience || stalledAt == ring.head())) {
                    if (patience > 0 && ring.head() == headAtStart) {
                        stalledAt = headAtStart;
                    }
                    return false;
                }
                waiting.wake();
                pause.take();
                if (tryPut(record, length, millis)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Lets the appender that the queue serves so far have its own records, if it is taking any. */
    void finishWithOthersThan(@Nullable QueuedDelivery next, long start) {
        if (drain.user() != next && !drain.isFailing()) {
            flush(drain.user().deadline(start));
        }
    }

    /** Returns whether this started the drain. */
    boolean serve(QueuedDelivery user) {
        return drain.serve(user);
    }

    /** Returns false if the drain is still inside the appender of {@code leaving} at the deadline. */
    boolean handOver(QueuedDelivery leaving, QueuedDelivery heir, long deadline) {
        if (drain.user() == leaving && drain.isRunning()) {
            drain.serve(heir);
        }
        return Polling.until(() -> !drain.isInside(leaving), deadline);
    }

    /** Returns whether everything so far was delivered. It ends early if a fresh attempt fails. */
    boolean flush(long deadline) {
        if (drain.isRunning() && !(Thread.currentThread() instanceof DrainThread worker && worker.drains(this))) {
            drain.closeGap();
            long target = ring.tail();
            long failuresBefore = drain.hurry(target);
            long latest = Math.max(deadline - System.nanoTime(), GRACE_NANOS) + System.nanoTime();
            Polling.until(
                    () -> ring.head() >= target
                            || drain.failures() > failuresBefore
                            || drain.isPausedUntil(latest)
                            || !drain.isRunning(),
                    latest);
            return ring.head() >= target;
        }
        return ring.isIdle();
    }

    /** Whether a close need not wait for a remote destination that is down. */
    boolean canLeavePending() {
        return drain.isFailing() && ring.isKept() && !drain.user().isLocal();
    }

    /** Drains and ends the queue, and owns up to what is left. Returns false if the drain is stuck. */
    boolean close(long deadline) {
        synchronized (closing) {
            if (!isClosed()) {
                boolean served = drain.isRunning();
                // Callers are held up only if the destination has just shown that it works.
                if (!canLeavePending() && flush(deadline)) {
                    setState(State.CLOSING);
                    flush(deadline);
                }
                setState(State.CLOSING);
                setState(drain.stop(GRACE_NANOS) ? State.CLOSED : State.STUCK);
                if (served) {
                    reportRest(drain.user());
                }
            }
            return !drain.isRunning();
        }
    }

    private void setState(State next) {
        synchronized (ring) {
            state = next;
        }
    }

    private void reportRest(QueuedDelivery user) {
        long left = pendingEvents();
        if (left == 0) {
            return;
        }
        String fate = ", kept in " + user.key() + " for the next start";
        if (!ring.isKept()) {
            user.counters().addDropped(left);
            fate = giveToFallback(user) >= left ? ", given to its fallback" : ", now lost";
        }
        status.reportAside(
                "appender '" + user.name() + "' closed with " + Status.events(left) + " that it could not deliver"
                        + fate,
                null,
                Duration.ofSeconds(1));
    }

    private long giveToFallback(QueuedDelivery user) {
        long[] given = {0};
        try {
            ring.forEachBatch(batch -> given[0] += batch.isGap() ? 0 : user.fallBack(batch, batch.size()));
        } catch (IOException unreadable) {
            status.report("appender '" + user.name() + "' could not read its queue", unreadable);
        }
        return given[0];
    }
}
