package io.plop.internal.spi.remote;

import io.plop.internal.event.LogEvent;
import io.plop.internal.event.EventSnapshot;
import io.plop.internal.spi.event.DetailedEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record of a {@link RemoteBatch} that is being dispatched. It is the same object in every attempt. */
public final class PendingRecord {
    private final long position;
    private final long millis;
    private final byte[] bytes;
    private @Nullable RemoteRecord parts;
    private boolean settled;
    private boolean accepted;
    private @Nullable Throwable cause;

    public PendingRecord(long position, long millis, byte[] bytes) {
        this.position = position;
        this.millis = millis;
        this.bytes = bytes;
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
            parts = RemoteRecord.read(bytes, 0, bytes.length);
        }
        return parts;
    }

    /** For a record that is a whole event. */
    public DetailedEvent event() {
        return LogEvent.of(EventSnapshot.read(bytes, 0, bytes.length));
    }

    /** Says that the destination has it. */
    public void accept() {
        settled = true;
        accepted = true;
    }

    /** Gives it up, to be counted as failed and passed to the fallback. */
    public void reject(Throwable why) {
        settled = true;
        accepted = false;
        cause = why;
    }

    /** Lets go of it, for a sender that does its own counting. */
    public void release() {
        settled = true;
    }

    public boolean isSettled() {
        return settled;
    }

    public boolean isAccepted() {
        return accepted;
    }

    /** Tells it from every other record of its queue. */
    public long position() {
        return position;
    }

    /** Null unless it was rejected. */
    public @Nullable Throwable cause() {
        return cause;
    }
}
