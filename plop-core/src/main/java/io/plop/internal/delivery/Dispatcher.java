package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.spi.remote.Failures;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteAppender;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which records an appender is given next, so that one event never blocks another. It finds a rejected record
 * by halving, and remembers what has arrived out of turn. Failures that are no record's fault go on to {@link RetryBackoff}.
 */
final class Dispatcher {
    /** How often an unexplained failure is taken as temporary, before a record is suspected. */
    private static final int FAILURES_BEFORE_SEARCH = 5;

    /** Bounds the memory of the records that are read to probe with. */
    private static final int MOST_FOR_PROBES = 16;

    private final UnaryOperator<Throwable> withoutSecrets;
    private final PoisonProbe probe = new PoisonProbe();
    private final BatchLimit limit = new BatchLimit();

    /** The batch's records from its next on. */
    private final List<PendingRecord> records = new ArrayList<>();

    /** Events from beyond the batch to probe with, as a suspect may be alone in it. Each joins the records in its turn. */
    private final Deque<PendingRecord> beyond = new ArrayDeque<>();

    /** Each queue has its own, and its own positions. */
    private @Nullable Batch loaded;

    private int atOnce = Batch.MOST_RECORDS;

    /** How many of the next records were in the last send that a record may have spoilt. */
    private int suspects;

    private int unexplainedFailures;

    /** Whether a record has just been given up for such failures, so that the search for the next one starts at once. */
    private boolean hasFoundPoison;

    /** The position of the last record that has been offered. */
    private long offeredUntil;

    /** One attempt at a destination, as {@link RemoteAppender#send} describes it. */
    interface Sender {
        void send(List<PendingRecord> records) throws Exception;
    }

    Dispatcher(UnaryOperator<Throwable> withoutSecrets) {
        this.withoutSecrets = withoutSecrets;
    }

    /** Records that have begun to leave wait no more, be it for another try or as the second half of a refused batch. */
    long millisToWait(Batch batch, ToLongFunction<List<PendingRecord>> wanted) {
        load(batch);
        return records.get(0).position() <= offeredUntil ? 0 : wanted.applyAsLong(records);
    }

    private void load(Batch batch) {
        if (!batch.equals(loaded)) {
            loaded = batch;
            records.clear();
            beyond.clear();
            offeredUntil = 0;
        }
        if (!records.isEmpty()
                && (records.size() > batch.size() - batch.next()
                        || records.get(0).position() != batch.positionAfter(batch.next()))) {
            records.clear();
        }
        for (int i = batch.next() + records.size(); i < batch.size(); i++) {
            long position = batch.positionAfter(i);
            beyond.removeIf(record -> record.position() < position);
            boolean known = !beyond.isEmpty() && beyond.element().position() == position;
            records.add(known ? beyond.remove() : batch.record(i));
        }
    }

    private List<PendingRecord> andBeyond(List<PendingRecord> some) {
        return beyond.isEmpty()
                ? some
                : Stream.concat(some.stream(), beyond.stream()).toList();
    }

    /**
     * Gets at least the batch's next record done, or throws.
     *
     * @param fitting how many of some records, from the first on, the sender takes at once
     */
    void dispatch(Batch batch, ToIntFunction<List<PendingRecord>> fitting, Sender sender) throws Exception {
        load(batch);
        List<PendingRecord> read = andBeyond(records);
        if (probe.hasSuspectAmong(records) && read.size() < MOST_FOR_PROBES) {
            batch.eventAfter(read.get(read.size() - 1).position()).ifPresent(beyond::add);
        }
        long acceptedBefore = accepted(andBeyond(records));
        try {
            while (!records.get(0).isSettled()) {
                List<PendingRecord> all = unsettled(records);
                List<PendingRecord> allowed = all.subList(0, Math.min(atOnce, all.size()));
                int inTime = limit.fitting(allowed);
                int count = fitting.applyAsInt(allowed.subList(0, inTime));
                if (attempt(allowed.subList(0, count), all, sender) && count == inTime && inTime < allowed.size()) {
                    limit.succeeded();
                }
            }
        } finally {
            if (accepted(andBeyond(records)) > acceptedBefore) {
                batch.acceptedOutOfTurn();
            }
            releaseSettled(batch);
        }
    }

    /** Returns whether the sender met no failure. It throws if the next attempt has to wait. */
    private boolean attempt(List<PendingRecord> offered, List<PendingRecord> all, Sender sender) throws Exception {
        offeredUntil = Math.max(offeredUntil, offered.get(offered.size() - 1).position());
        try {
            sender.send(offered);
        } catch (Throwable failure) {
            if (Failures.isTimeout(failure)) {
                limit.timedOut(offered);
            }
            if (accepted(offered) > 0 && RetryBackoff.askedNanos(failure) == 0) {
                // The destination works, so the rest goes at once.
                probe.notePartialSuccess(offered);
            } else if (!narrowDown(failure, unsettled(offered), unsettled(andBeyond(all)), sender)) {
                throw failure;
            }
            return false;
        }
        noteSuccess(offered.size() - unsettled(offered).size(), all.size());
        return true;
    }

    /** Takes a step towards the record that is at fault. Returns false if none seems to be. */
    private boolean narrowDown(Throwable failure, List<PendingRecord> failed, List<PendingRecord> all, Sender sender)
            throws Exception {
        boolean rejected = Failures.isRejection(failure);
        if (failed.isEmpty() || Failures.blamesDestination(failure)) {
            probe.noteOutage();
            return false;
        } else if (!rejected && ++unexplainedFailures <= FAILURES_BEFORE_SEARCH) {
            return false;
        } else if (!rejected && Objects.requireNonNull(loaded).isGap()) {
            // The notice is no event, and its events have been counted and reported.
            failed.get(0).release();
            unexplainedFailures = 0;
            return true;
        } else if (failed.size() > 1) {
            suspects = failed.size();
            atOnce = (suspects + 1) / 2;
            return true;
        }
        PoisonProbe.Verdict verdict = rejected ? PoisonProbe.Verdict.POISON : probe.judge(all, sender);
        if (verdict == PoisonProbe.Verdict.POISON) {
            failed.get(0).reject(failure);
            hasFoundPoison |= !rejected;
            suspects = 0;
        }
        return verdict != PoisonProbe.Verdict.OUTAGE;
    }

    private void noteSuccess(int settled, int waiting) {
        if (settled == 0) {
            throw new IllegalStateException("the appender has neither sent nor refused anything");
        }
        suspects = Math.max(0, suspects - settled);
        if (suspects == 0) {
            atOnce = settled == waiting ? Batch.MOST_RECORDS : Math.min(Batch.MOST_RECORDS, 4 * atOnce);
            hasFoundPoison &= atOnce < Batch.MOST_RECORDS;
            unexplainedFailures = hasFoundPoison ? FAILURES_BEFORE_SEARCH : 0;
        }
    }

    /** The ring lets go of records only in order. */
    private void releaseSettled(Batch batch) {
        int first = batch.next();
        int count = 0;
        for (; count < records.size() && records.get(count).isSettled(); count++) {
            PendingRecord record = records.get(count);
            if (!record.isAccepted()) {
                batch.done(first + count);
                Throwable cause = record.cause();
                if (cause == null) {
                    batch.release(first + count + 1, record.isDropped() ? Batch.Fate.DROPPED : Batch.Fate.PASSED);
                } else {
                    batch.skip(withoutSecrets.apply(cause));
                }
            }
        }
        batch.done(first + count);
        records.subList(0, count).clear();
    }

    private static List<PendingRecord> unsettled(List<PendingRecord> records) {
        return records.stream().filter(record -> !record.isSettled()).toList();
    }

    private static long accepted(List<PendingRecord> records) {
        return records.stream().filter(PendingRecord::isAccepted).count();
    }
}
