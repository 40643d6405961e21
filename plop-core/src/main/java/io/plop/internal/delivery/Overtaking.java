package io.plop.internal.delivery;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a failure that the destination does not explain is one record's fault, by sending later records out
 * of turn. While none of them gets through it is an outage, and nothing is given up.
 */
final class Overtaking {
    /** How often in a row the suspect must fail after another record has got through. */
    private static final int FAILURES_TO_CONVICT = 3;

    /** Bounds the memory of a batch that is stretched. */
    private static final int LARGEST_STRETCHED_BATCH = 16;

    private final Set<PendingRecord> failedToo = new HashSet<>();
    private @Nullable PendingRecord suspect;
    private boolean overtaken;
    private int failures;
    private int turn;

    /** Notes that the record has failed alone, and returns whether that settles it. */
    boolean convicts(PendingRecord failed) {
        if (suspect != failed) {
            forget();
            suspect = failed;
        }
        return overtaken && ++failures >= FAILURES_TO_CONVICT;
    }

    /** Returns whether one got through. The first of those records is the suspect. */
    boolean sendAnother(List<PendingRecord> waiting, Dispatcher.Sender sender) throws Exception {
        List<PendingRecord> others = waiting.subList(1, waiting.size());
        PendingRecord other = others.stream()
                .filter(each -> !failedToo.contains(each))
                .findFirst()
                .orElse(null);
        if (other == null && (overtaken || others.isEmpty())) {
            return false;
        } else if (other == null) {
            other = others.get(turn++ % others.size());
        }
        try {
            sender.send(List.of(other));
            overtaken |= other.isAccepted();
            return other.isAccepted();
        } catch (Throwable failure) {
            if (Dispatcher.isRejection(failure)) {
                other.reject(failure);
                return false;
            }
            // It may be the destination after all.
            failures = 0;
            if (Dispatcher.isExplained(failure)) {
                throw failure;
            }
            failedToo.add(other);
            return false;
        }
    }

    /** Large records fill a batch alone, and would leave nothing to overtake with. */
    int leastBatchSize(List<PendingRecord> batch) {
        if (suspect == null || suspect.isSettled() || !batch.contains(suspect)) {
            forget();
            return 1;
        }
        return Math.min(LARGEST_STRETCHED_BATCH, batch.size() + 1);
    }

    private void forget() {
        suspect = null;
        overtaken = false;
        failures = 0;
        turn = 0;
        failedToo.clear();
    }
}
