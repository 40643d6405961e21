package io.plop.internal.delivery;

import io.plop.BatchAppender;
import io.plop.DeliveryException;
import io.plop.internal.delivery.journal.Batch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/**
 * Decides which records a remote appender sends next, so that one event never blocks another. It finds a rejected record
 * by halving, and remembers what has arrived out of turn. Failures that are no record's fault go on to {@link RetryBackoff}.
 */
public final class Dispatcher {
    /** How often an unexplained failure is taken as temporary, before a record is suspected. */
    private static final int PATIENCE = 5;

    private final UnaryOperator<Throwable> withoutSecrets;
    private final Overtaking overtaking = new Overtaking();

    /** The batch's records from its next on. */
    private final List<PendingRecord> records = new ArrayList<>();

    private int atOnce = Batch.MOST_RECORDS;

    /** How many of the next records were in the last send that a record may have spoilt. */
    private int suspects;

    private int unexplainedFailures;

    /** Whether a record has just been given up for such failures, so that the next ones need no patience. */
    private boolean hasFoundOne;

    /** One attempt at a destination. */
    public interface Sender {
        /**
         * Sends those records, and accepts or rejects each whose fate it learns. Unless it throws, that is at least one.
         * What it throws is read as {@link BatchAppender#send} says, and holds for the others.
         */
        void send(List<PendingRecord> records) throws Exception;
    }

    public Dispatcher(UnaryOperator<Throwable> withoutSecrets) {
        this.withoutSecrets = withoutSecrets;
    }

    /**
     * Gets at least the batch's next record done, or throws.
     *
     * @param fitting how many of some records, from the first on, the sender takes at once
     */
    public void dispatch(Batch batch, ToIntFunction<List<PendingRecord>> fitting, Sender sender) throws Exception {
        if (!records.isEmpty()
                && (records.size() > batch.size() - batch.next()
                        || !records.get(0).isAt(batch, batch.next()))) {
            records.clear();
        }
        for (int i = batch.next() + records.size(); i < batch.size(); i++) {
            records.add(new PendingRecord(batch, i));
        }
        try {
            while (!records.get(0).isSettled()) {
                List<PendingRecord> all = unsettled(records);
                List<PendingRecord> allowed = all.subList(0, Math.min(atOnce, all.size()));
                attempt(allowed.subList(0, fitting.applyAsInt(allowed)), all, sender);
            }
        } finally {
            batch.setLeastSize(overtaking.leastBatchSize(records));
            tell(batch);
        }
    }

    private void attempt(List<PendingRecord> offered, List<PendingRecord> all, Sender sender) throws Exception {
        try {
            sender.send(offered);
        } catch (Throwable failure) {
            List<PendingRecord> failed = unsettled(offered);
            boolean rejected = isRejection(failure);
            if (failed.isEmpty() || (!rejected && (isExplained(failure) || ++unexplainedFailures <= PATIENCE))) {
                throw failure;
            } else if (failed.size() > 1) {
                suspects = failed.size();
                atOnce = (suspects + 1) / 2;
            } else if (rejected || overtaking.convicts(failed.get(0))) {
                failed.get(0).reject(failure);
                hasFoundOne |= !rejected;
                suspects = 0;
            } else if (!overtaking.sendAnother(unsettled(all), sender)) {
                throw failure;
            }
            return;
        }
        noteSuccess(offered.size() - unsettled(offered).size(), all.size());
    }

    private void noteSuccess(int settled, int waiting) {
        if (settled == 0) {
            throw new IllegalStateException("the appender has neither sent nor refused anything");
        }
        suspects = Math.max(0, suspects - settled);
        if (suspects == 0) {
            atOnce = settled == waiting ? Batch.MOST_RECORDS : Math.min(Batch.MOST_RECORDS, 4 * atOnce);
            hasFoundOne &= atOnce < Batch.MOST_RECORDS;
            unexplainedFailures = hasFoundOne ? PATIENCE : 0;
        }
    }

    /** The ring lets go of records only in order. */
    private void tell(Batch batch) {
        int first = batch.next();
        int count = 0;
        for (; count < records.size() && records.get(count).isSettled(); count++) {
            PendingRecord record = records.get(count);
            if (record.fate() != Batch.Fate.WRITTEN) {
                batch.done(first + count);
                Throwable cause = record.cause();
                if (cause == null) {
                    batch.release(first + count + 1, Batch.Fate.PASSED);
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

    public static boolean isRejection(Throwable failure) {
        return failure instanceof DeliveryException told && told.kind() == DeliveryException.Kind.REJECTED;
    }

    static boolean isExplained(Throwable failure) {
        return failure instanceof IOException || failure instanceof UncheckedIOException;
    }
}
