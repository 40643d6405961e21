package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.SnapshotCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record that a {@link Dispatcher} has yet to get rid of. It is the same object in every attempt. */
public final class PendingRecord {
    private final long position;
    private final long millis;
    private final byte[] bytes;
    private @Nullable RemoteRecord parts;
    private Batch.@Nullable Fate fate;
    private @Nullable Throwable cause;

    PendingRecord(Batch batch, int index) {
        position = batch.positionAfter(index);
        millis = batch.millis(index);
        bytes = Arrays.copyOfRange(batch.bytes(), batch.start(index), batch.start(index + 1));
    }

    /** How many of those records, from the first on, have at most that many bytes. The first always counts. */
    public static int countWithin(long bytes, List<PendingRecord> records) {
        int count = 1;
        for (long sum = records.get(0).length(); count < records.size(); count++) {
            sum += records.get(count).length();
            if (sum > bytes) {
                break;
            }
        }
        return count;
    }

    /** The event's time. */
    public long millis() {
        return millis;
    }

    /** Its size in the queue. */
    public int length() {
        return bytes.length;
    }

    public RemoteRecord parts() {
        if (parts == null) {
            parts = RemoteRecord.read(ByteBuffer.wrap(bytes));
        }
        return parts;
    }

    /** For a record that is a whole event. */
    LogEvent event() {
        return LogEvent.of(SnapshotCodec.read(bytes, 0, bytes.length));
    }

    /** Says that the destination has it. */
    public void accept() {
        fate = Batch.Fate.WRITTEN;
    }

    /** Gives it up, to be counted as failed and passed to the fallback. */
    public void reject(Throwable why) {
        fate = Batch.Fate.FAILED;
        cause = why;
    }

    /** Lets go of it, for a sender that does its own counting. */
    public void release() {
        fate = Batch.Fate.PASSED;
    }

    public boolean isSettled() {
        return fate != null;
    }

    boolean isAccepted() {
        return fate == Batch.Fate.WRITTEN;
    }

    boolean isAt(Batch batch, int index) {
        return position == batch.positionAfter(index);
    }

    Batch.@Nullable Fate fate() {
        return fate;
    }

    @Nullable
    Throwable cause() {
        return cause;
    }
}
