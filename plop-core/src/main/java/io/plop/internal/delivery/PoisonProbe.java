package io.plop.internal.delivery;

import io.plop.internal.spi.remote.Failures;
import io.plop.internal.spi.remote.PendingRecord;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a failure that the destination does not explain is one record's fault, by sending later records out
 * of turn. While none of them gets through it is an outage, and nothing is given up.
 */
final class PoisonProbe {
    /** Behind a balancer with one broken backend, one of that many attempts would have reached a working one. */
    private static final int FAILURES_OF_POISON = 16;

    private final Set<PendingRecord> failedToo = new HashSet<>();
    private @Nullable PendingRecord suspect;
    private boolean overtaken;
    private int failures;
    private int turn;

    enum Verdict {
        /** The record failed each time, while others got through before and after. */
        POISON,
        /** Another record has got through, so this one is to be sent again at once. */
        RETRY,
        OUTAGE
    }

    /** The first of those records has just failed alone. */
    Verdict judge(List<PendingRecord> waiting, Dispatcher.Sender sender) throws Exception {
        suspect(waiting.get(0));
        if (overtaken && ++failures < FAILURES_OF_POISON) {
            return Verdict.RETRY;
        }
        boolean isLastCheck = overtaken;
        overtaken = false;
        failures = 0;
        List<PendingRecord> others = waiting.subList(1, waiting.size());
        PendingRecord other = others.stream()
                .filter(each -> !failedToo.contains(each))
                .findFirst()
                .orElse(null);
        if (other == null && isLastCheck) {
            return Verdict.POISON;
        } else if (others.isEmpty()
                || !getsThrough(other != null ? other : others.get(turn++ % others.size()), sender)) {
            return Verdict.OUTAGE;
        }
        overtaken = true;
        return isLastCheck ? Verdict.POISON : Verdict.RETRY;
    }

    private boolean getsThrough(PendingRecord other, Dispatcher.Sender sender) throws Exception {
        try {
            sender.send(List.of(other));
        } catch (Throwable failure) {
            if (Failures.isRejection(failure)) {
                other.reject(failure);
            } else if (Failures.blamesDestination(failure)) {
                throw failure;
            } else {
                failedToo.add(other);
            }
        }
        return other.isAccepted();
    }

    /** A record has been overtaken, too, if the send in which it failed has got a later one through. */
    void notePartialSuccess(List<PendingRecord> sent) {
        List<PendingRecord> rest =
                sent.stream().dropWhile(PendingRecord::isSettled).toList();
        if (rest.stream().anyMatch(PendingRecord::isAccepted)) {
            suspect(rest.get(0));
            overtaken = true;
        }
    }

    private void suspect(PendingRecord record) {
        if (suspect != record) {
            forget();
            suspect = record;
        }
    }

    /** The destination has failed for a reason of its own, so what it did before is no evidence. */
    void noteOutage() {
        overtaken = false;
        failures = 0;
    }

    /** Whether it is still after one of those records. */
    boolean hasSuspectAmong(List<PendingRecord> records) {
        if (suspect == null || suspect.isSettled() || !records.contains(suspect)) {
            forget();
        }
        return suspect != null;
    }

    private void forget() {
        suspect = null;
        noteOutage();
        turn = 0;
        failedToo.clear();
    }
}
