package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.RingBuffer;
import java.io.IOException;

/** Makes a ring anew when its journal is gone or its size has changed, and counts what damage has cost. A drain runs it. */
final class RingMaintenance {
    private static final long CHECK_NANOS = 1_000_000_000;
    private static final long RETRY_NANOS = 5_000_000_000L;

    private final Store store;
    private final RingBuffer ring;

    private long checkedAt = System.nanoTime();
    private long renewalFailedAt = checkedAt - 2 * RETRY_NANOS;
    private boolean misplaced;
    private boolean damaged;

    RingMaintenance(Store store, RingBuffer ring) {
        this.store = store;
        this.ring = ring;
    }

    /** Looks whether the journal is still in its place: now and then, or {@code now}. */
    void check(boolean now) throws IOException {
        if (now || System.nanoTime() - checkedAt > CHECK_NANOS) {
            checkedAt = System.nanoTime();
            misplaced |= !ring.checkStore();
        }
    }

    void noteDamage() {
        damaged = true;
    }

    /** It needs the callers' lock and an idle ring, and so may have to wait for a later round. */
    void repair(QueuedDelivery user) {
        int size = user.options().size();
        boolean renewalDue =
                (misplaced || ring.capacity() != size) && System.nanoTime() - renewalFailedAt > RETRY_NANOS;
        if (!renewalDue && !damaged) {
            return;
        }
        try {
            synchronized (ring) {
                if (!ring.isIdle()) {
                    return;
                }
                damaged = false;
                long lost = ring.pendingEvents();
                ring.advance(ring.head(), (int) lost);
                user.counters().addDropped(lost);
                if (renewalDue) {
                    ring.renew(size);
                }
            }
            if (misplaced && renewalDue) {
                misplaced = false;
                user.report("the journal " + store + " was deleted or truncated, and has been made again", null);
            }
        } catch (IOException | OutOfMemoryError failure) {
            renewalFailedAt = System.nanoTime();
            user.report("appender '" + user.name() + "' could not renew its queue, and keeps the old one", failure);
        }
    }
}
