package io.plop.internal.spi.remote;

import io.plop.BatchAppender;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * The oldest records of a remote appender's queue. They stay in the queue until they are done, which they are only in
 * order. Most appenders only {@link #dispatch} it.
 */
public interface RemoteBatch {
    int MOST_RECORDS = 4096;

    /** One record alone may be larger. */
    int MOST_BYTES = 256 * 1024;

    /** One attempt at a destination. */
    interface Sender {
        /**
         * Sends those records, and accepts or rejects each whose fate it learns. Unless it throws, that is at least one.
         * What it throws is read as {@link BatchAppender#send} says, and holds for the others.
         */
        void send(List<PendingRecord> records) throws Exception;
    }

    /**
     * Gets at least the next record done, or throws. The sender need not look for a rejected record itself.
     *
     * @param fitting how many of some records, from the first on, the sender takes at once
     */
    void dispatch(ToIntFunction<List<PendingRecord>> fitting, Sender sender) throws Exception;

    int size();

    /** The index of the first record that is not done. */
    int next();

    /** The size of the records that are not done. */
    int bytesLeft();

    RemoteRecord record(int index);

    /** The time of that record's event. */
    long millis(int index);

    /** Whether its one record is Plop's notice of dropped events. */
    boolean isGap();

    /** Whether the queue is filling up, so that the appender should not take its time. */
    boolean isFillingUp();

    /** Whether the appender may leave the records for now, to get them again together with later ones. */
    boolean canGrow();

    /** Says that the records before that index have arrived. */
    void done(int until);

    /** Lets go of the records before that index, as if a filter had denied them. */
    void pass(int until);

    /** Counts the records before that index as dropped, and gives them to the fallback. */
    void drop(int until);

    /** Counts the records before that index as failed, and gives them to the fallback. */
    void fail(int until, Throwable cause);
}
