package io.plop.internal.delivery.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteBatch;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.status.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Records that were read from a ring, back to back in one reused array. They stay in the ring until they are done. */
public final class Batch implements RemoteBatch {

    /** The format of records that are text, then a label in UTF-8, then the label's length in one byte. */
    public static final String LABELLED_TEXT = "labelled-text";

    private final Progress progress;
    private final byte[] usual = new byte[MOST_BYTES];
    private final int[] starts = new int[MOST_RECORDS + 1];
    private final long[] millis = new long[MOST_RECORDS];
    private final long[] positionsAfter = new long[MOST_RECORDS];
    private byte[] bytes = usual;
    private String[] labels = {};
    private int size;
    private int next;
    private int kind;
    private long missing;

    /** Hears how the delivery goes. */
    public interface Progress {
        /** The next record is about to be written at that offset of a file. */
        default void partialWrite(Path file, long offset) {}

        /** That many more events are dealt with, up to that position of the ring. The cause is that of a failure. */
        default void done(int events, long position, Fate fate, @Nullable Throwable cause) {}

        /** The destination has taken a record that cannot be done yet, as an earlier one is not. */
        default void acceptedOutOfTurn() {}

        default boolean isFillingUp() {
            return false;
        }

        default boolean canGrow() {
            return false;
        }

        default List<PendingRecord> readAhead(long position) throws IOException {
            return List.of();
        }

        default Optional<PendingRecord> eventAfter(long position) throws IOException {
            return Optional.empty();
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

    /** A copy of that record. */
    public PendingRecord record(int index) {
        return new PendingRecord(
                positionsAfter[index], millis[index], RemoteRecord.read(bytes, starts[index], starts[index + 1]));
    }

    @Override
    public List<PendingRecord> readAhead(long position) throws IOException {
        return position < positionAfter() ? List.of() : progress.readAhead(position);
    }

    /** A copy of the first event in the queue after that position, also behind a gap. */
    public Optional<PendingRecord> eventAfter(long position) throws IOException {
        return progress.eventAfter(position);
    }

    /** What was taken off the end of a record of {@link #LABELLED_TEXT}. A gap's notice has an empty one. */
    public String label(int index) {
        return isGap() ? "" : labels[index];
    }

    /** The first record after the next that has another label. */
    public int endOfLabel() {
        int end = next + 1;
        while (end < size && label(end).equals(label(next))) {
            end++;
        }
        return end;
    }

    /** The first record that is not done. */
    public int next() {
        return next;
    }

    public boolean hasNext() {
        return next < size;
    }

    /** Says where in a file the next record is about to be written. */
    public void partialWrite(Path file, long offset) {
        if (!isGap()) {
            progress.partialWrite(file, offset);
        }
    }

    /** Says that the records before that index have arrived. */
    public void done(int until) {
        finish(until, Fate.WRITTEN, null);
    }

    /** Says that a record behind the next one has arrived. */
    public void acceptedOutOfTurn() {
        progress.acceptedOutOfTurn();
    }

    /** Lets go of the records before that index without sending them. */
    public void release(int until, Fate fate) {
        finish(until, fate, null);
    }

    @Override
    public boolean isFillingUp() {
        return progress.isFillingUp();
    }

    /** Whether the sink may leave the records for now, to get them again together with later ones. */
    public boolean canGrow() {
        return !isGap() && progress.canGrow();
    }

    /** Gives up the next record, which can never be delivered. */
    public void skip(Throwable cause) {
        finish(next + 1, Fate.FAILED, cause);
    }

    private void finish(int until, Fate fate, @Nullable Throwable cause) {
        if (until > next) {
            progress.done(isGap() ? 0 : until - next, positionsAfter[until - 1], fate, cause);
            next = until;
        }
    }

    /** Whether this stands for missing events, and has one record: a notice, once that is set. */
    @Override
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
        starts[1] = labels.length == 0 ? length : textEnd(0, length);
    }

    /** Leaves the texts back to back, as they will be in a file. */
    void takeLabels() {
        if (labels.length == 0) {
            labels = new String[MOST_RECORDS];
        }
        int start = 0;
        for (int i = 0; i < size && !isGap(); i++) {
            int end = starts[i + 1];
            int textEnd = textEnd(start, end);
            labels[i] = new String(bytes, textEnd, Math.max(0, end - 1 - textEnd), UTF_8);
            System.arraycopy(bytes, start, bytes, starts[i], textEnd - start);
            starts[i + 1] = starts[i] + textEnd - start;
            start = end;
        }
    }

    private int textEnd(int start, int end) {
        return end == start ? end : Math.max(start, end - 1 - Byte.toUnsignedInt(bytes[end - 1]));
    }

    /** The kind of its first record in the ring, or 0 for damage. */
    int kind() {
        return kind;
    }

    void setKind(int kind) {
        this.kind = kind;
    }

    /** Tells that record from every other in the ring. */
    public long positionAfter(int index) {
        return positionsAfter[index];
    }

    public long positionAfter() {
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
        if (length > bytes.length - starts[index] && index == 0) {
            bytes = new byte[starts[0] + length];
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
