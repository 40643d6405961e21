package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.internal.spi.status.Status;
import io.plop.internal.support.status.Polling;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * One queue: callers put records into its ring, and its {@link Drain} takes them out. Callers copy under the ring's
 * monitor, whose holder never parks, so none depends on a virtual thread being scheduled. They wait outside it, by polling.
 */
final class RecordQueue {
    /** For a healthy destination whose turn comes after a stuck one has used up the shared deadline. */
    private static final long GRACE_NANOS = 500_000_000;

    private static final long LONGEST_PAUSE_AT_CLOSE_NANOS = 500_000_000;

    private final Store store;
    private final RingBuffer ring;
    private final WaitingCallers line;
    private final Drain drain;
    private final WaitStrategy waiting;
    private final Status status;
    private final List<QueuedDelivery> users = new CopyOnWriteArrayList<>();
    private final Object closing = new Object();
    private final ContentionBackoff backoff = new ContentionBackoff();
    private volatile State state = State.OPEN;

    private volatile boolean lostEventsAtClose;

    private enum State {
        OPEN,
        /** The last records are leaving. Callers wait, so that their direct writes come after those. */
        CLOSING,
        CLOSED,
        /** Closed with the drain inside the appender, where a direct write would hang too. */
        STUCK
    }

    RecordQueue(Store store, RingBuffer ring, QueuedDelivery first, Clock clock, Status status) {
        this.store = store;
        this.ring = ring;
        this.status = status;
        this.line = new WaitingCallers(ring);
        this.drain = new Drain(ring, this, first, clock);
        this.waiting = drain.waiting();
    }

    Store store() {
        return store;
    }

    /** Oldest first. There are several while an appender and its successor both run. */
    List<QueuedDelivery> users() {
        return users;
    }

    /** The user whose appender gets the records. */
    QueuedDelivery served() {
        return drain.user();
    }

    String format() {
        return ring.format();
    }

    boolean isClosed() {
        return state == State.CLOSED || state == State.STUCK;
    }

    /** Whether it is closed and its drain has ended, so that a direct write neither overtakes a record nor hangs. */
    boolean hasStopped() {
        return state == State.CLOSED || (state == State.STUCK && !drain.isRunning());
    }

    boolean lostEventsAtClose() {
        return lostEventsAtClose;
    }

    boolean hasWaitingCallers() {
        return !line.isEmpty();
    }

    long pendingEvents() {
        synchronized (ring) {
            return ring.pendingEvents();
        }
    }

    /**
     * Returns {@code ENDED}, and counts nothing, if the queue has closed with everything before this record gone from it.
     *
     * @param urgent whether it may use the ring's reserve
     * @param maxWaitNanos the nanoseconds within which the destination must free room; if negative, the caller does not
     *     even wait for its turn or for a close
     */
    Delivery.Outcome put(
            byte[] record, int length, long millis, boolean urgent, long maxWaitNanos, QueuedDelivery user) {
        boolean queued;
        try {
            queued = tryPut(record, length, millis, urgent, maxWaitNanos < 0)
                    || (mayWait(maxWaitNanos)
                            && waitAndPut(new WaitingCallers.Waiter(record, length, millis, urgent), maxWaitNanos));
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
            if (hasStopped()) {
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

    private boolean tryPut(byte[] record, int length, long millis, boolean urgent, boolean outOfTurn)
            throws IOException {
        backoff.giveWay(ring);
        synchronized (ring) {
            backoff.setOccupied(true);
            try {
                return state == State.OPEN
                        && (line.isEmpty() || outOfTurn)
                        && ring.append(record, length, millis, urgent);
            } finally {
                backoff.setOccupied(false);
            }
        }
    }

    private boolean mayWait(long maxWaitNanos) {
        return maxWaitNanos >= 0 && (state != State.OPEN || !line.isEmpty() || !isWaitingPointless(maxWaitNanos));
    }

    /** At a full queue, callers wait in order while the destination makes progress. Otherwise they drop their events. */
    private boolean waitAndPut(WaitingCallers.Waiter waiter, long maxWaitNanos) {
        try (Polling pause = new Polling()) {
            synchronized (ring) {
                if (isClosed()) {
                    return false;
                }
                line.join(waiter);
                admit(maxWaitNanos);
            }
            while (!waiter.decided && !isClosed()) {
                waiting.wake();
                pause.take();
                if (!waiter.decided && (line.mayHaveRoom() || isWaitingPointless(maxWaitNanos))) {
                    admit(maxWaitNanos);
                }
            }
        } finally {
            // The caller will reuse its buffer, so the record is withdrawn. This calls no method, as the stack may be
            // full.
            synchronized (ring) {
                waiter.decided = true;
            }
        }
        return waiter.queued;
    }

    private void admit(long maxWaitNanos) {
        synchronized (ring) {
            if (state == State.OPEN) {
                line.admit(isWaitingPointless(maxWaitNanos));
            }
        }
    }

    private boolean isWaitingPointless(long maxWaitNanos) {
        return maxWaitNanos == 0 || line.isStuck(maxWaitNanos) || !drain.isWorthWaiting();
    }

    /** Delivers what is queued to the appender that it serves so far, unless that is failing. */
    void flushUnlessFailing(long start) {
        if (!drain.isFailing()) {
            flush(served().deadline(start));
        }
    }

    /** Returns whether this started the drain. */
    boolean serve(QueuedDelivery user) {
        return drain.serve(user);
    }

    /** Leaves the queue to the newest of its other users. Returns false if the drain is still inside the appender at the deadline. */
    boolean handOver(QueuedDelivery leaving, long deadline) {
        users.remove(leaving);
        if (served() == leaving && drain.isRunning()) {
            drain.serve(users.get(users.size() - 1));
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

    /** As {@link #flush}, but it outlasts failures that may pass, unless a journal keeps the events. */
    boolean flushBeforeClose(long deadline) {
        for (long pause = RetryBackoff.FIRST_NANOS; !canLeaveInJournal(); pause += pause) {
            if (flush(deadline)) {
                return true;
            }
            long now = System.nanoTime();
            if (deadline - now <= 0 || ring.survivesRestart() || !drain.mayRecoverBy(deadline)) {
                break;
            }
            pause = Math.min(pause, LONGEST_PAUSE_AT_CLOSE_NANOS);
            Polling.until(() -> ring.isIdle() || canLeaveInJournal(), now + Math.min(pause, deadline - now));
        }
        return false;
    }

    /** Whether a close need not wait for a remote destination that is down. */
    boolean canLeaveInJournal() {
        return drain.isFailing() && ring.survivesRestart() && !drain.user().isLocal();
    }

    /** Drains and ends the queue, and reports what it could not deliver. Returns false if the drain is stuck. */
    boolean close(long deadline) {
        synchronized (closing) {
            if (!isClosed()) {
                boolean served = drain.isRunning();
                // Callers are held up only if the destination has just shown that it works.
                boolean works = flushBeforeClose(deadline);
                setState(State.CLOSING);
                // A drain with nothing left to do is not stuck, however long a busy machine keeps it from ending.
                long patience =
                        works && flush(deadline) ? Math.max(GRACE_NANOS, deadline - System.nanoTime()) : GRACE_NANOS;
                lostEventsAtClose = !ring.survivesRestart() && pendingEvents() > 0;
                setState(drain.stop(patience) ? State.CLOSED : State.STUCK);
                if (served) {
                    reportUndelivered(drain.user());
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

    private void reportUndelivered(QueuedDelivery user) {
        long left = pendingEvents();
        if (left == 0) {
            return;
        }
        String fate = ", kept in " + store + " for the next start";
        if (!ring.survivesRestart()) {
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
