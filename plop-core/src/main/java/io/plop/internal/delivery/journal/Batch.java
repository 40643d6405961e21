package io.plop.internal.delivery.journal;

import io.plop.internal.support.status.Status;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Records that were read from a ring, back to back in one reused array. They stay in the ring until they are done. */
public final class Batch {
    public static final int MOST_RECORDS = 4096;

    private static final int MOST_BYTES = 256 * 1024;

    private final Progress progress;
    private final byte[] usual = new byte[MOST_BYTES];
    private final int[] starts = new int[MOST_RECORDS + 1];
    private final long[] millis = new long[MOST_RECORDS];
    private final long[] positionsAfter = new long[MOST_RECORDS];
    private byte[] bytes = usual;
    private int size;
    private int next;
    private long missing;

    /** Hears how the delivery goes. */
    public interface Progress {
        /** The next record is about to be written at that offset of a file. */
        default void landing(Path file, long offset) {}

        /** That many more events are dealt with, up to that position of the ring. The cause is that of a failure. */
        default void done(int events, long position, Fate fate, @Nullable Throwable cause) {}

        default boolean isPressed() {
            return false;
        }

        default boolean canGrow() {
            return false;
        }
    }

    /** What became of records. */
    public enum Fate {
        WRITTEN,
        FAILED,
        /** Given up on purpose. */
        DROPPED,
        /** Not wanted, as if a filter had denied them. */
        PASSED
    }

    public Batch(Progress progress) {
        this.progress = progress;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int size() {
        return size;
    }

    /** Where that record starts, which is where the one before it ends. */
    public int start(int index) {
        return starts[index];
    }

    public long millis(int index) {
        return millis[index];
    }

    /** The first record that is not done. */
    public int next() {
        return next;
    }

    public boolean hasNext() {
        return next < size;
    }

    /** Says where in a file the next record is about to be written. */
    public void landing(Path file, long offset) {
        if (!isGap()) {
            progress.landing(file, offset);
        }
    }

    /** Says that the records before that index have arrived. */
    public void done(int until) {
        finish(until, Fate.WRITTEN, null);
    }

    /** Lets go of the records before that index without sending them. */
    public void release(int until, Fate fate) {
        finish(until, fate, null);
    }

    /** Whether the ring is filling up, so that the sink should not take its time. */
    public boolean isPressed() {
        return progress.isPressed();
    }

    /** Whether the sink may leave the records for now, to get them again together with later ones. */
    public boolean canGrow() {
        return !isGap() && progress.canGrow();
    }

    /** Gives up the next record, which can never be delivered. */
    public void skip(Throwable cause) {
        fail(next + 1, cause);
    }

    /** Gives up the records before that index. */
    public void fail(int until, Throwable cause) {
        finish(until, Fate.FAILED, cause);
    }

    private void finish(int until, Fate fate, @Nullable Throwable cause) {
        if (until > next) {
            progress.done(isGap() ? 0 : until - next, positionsAfter[until - 1], fate, cause);
            next = until;
        }
    }

    /** Whether this stands for missing events, and has one record: a notice, once that is set. */
    public boolean isGap() {
        return missing != 0;
    }

    /** Whether the events are missing because the journal is damaged, in which case their number is unknown. */
    public boolean isDamage() {
        return missing < 0;
    }

    public String describeGap() {
        return isDamage()
                ? "Plop lost events here: this part of the journal is damaged"
                : "Plop dropped " + Status.events(missing) + " here: the queue was full";
    }

    public void setNotice(byte[] record, int length) {
        bytes = record;
        starts[1] = length;
    }

    long positionAfter() {
        return positionsAfter[size - 1];
    }

    void clear() {
        bytes = usual;
        size = 0;
        next = 0;
        missing = 0;
    }

    /** Whether a record of that length fits at that index. The first one always does. */
    boolean makeRoom(int index, int length) {
        if (index == 0 && length > bytes.length) {
            bytes = new byte[length];
        }
        return length <= bytes.length - starts[index];
    }

    void describe(int index, int length, long time, long positionAfter) {
        millis[index] = time;
        positionsAfter[index] = positionAfter;
        starts[index + 1] = starts[index] + length;
    }

    void setSize(int size) {
        this.size = size;
    }

    void setOnly(byte[] record, long time, long positionAfter) {
        clear();
        bytes = record;
        describe(0, record.length, time, positionAfter);
        size = 1;
    }

    /** A negative count means damage. */
    void setGap(long count, long time, long positionAfter) {
        clear();
        missing = count;
        describe(0, 0, time, positionAfter);
        size = 1;
    }
}
