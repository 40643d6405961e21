package io.plop.internal.delivery;

import io.plop.internal.spi.remote.PendingRecord;
import java.util.List;

/** The bytes that a destination takes within its timeout. A timeout halves them, and they double while sends succeed. */
final class BatchLimit {
    private static final int LONGEST_HOLD = 1024;

    private long bytes = Long.MAX_VALUE;

    /** How many sends must succeed before a larger one is tried. A try that fails costs a timeout and repeats events. */
    private int hold = 1;

    private int successes;
    private boolean hasJustGrown;

    /** How many of those records, from the first on, are within the limit. The first always is. */
    int fitting(List<PendingRecord> records) {
        return PendingRecord.countWithin(bytes, records);
    }

    void timedOut(List<PendingRecord> sent) {
        bytes = Math.max(1, sent.stream().mapToLong(PendingRecord::length).sum() / 2);
        hold = hasJustGrown ? Math.min(LONGEST_HOLD, 4 * hold) : 1;
        hasJustGrown = false;
        successes = 0;
    }

    /** For a send that the limit has cut short. */
    void succeeded() {
        hold = hasJustGrown ? 1 : hold;
        hasJustGrown = ++successes >= hold;
        if (hasJustGrown) {
            bytes *= 2;
            successes = 0;
        }
    }
}
