package io.plop.internal.spi.remote;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record that waits in the queue until it is settled. It is the same object in every attempt. */
public final class PendingRecord {
    private final long position;
    private final long millis;
    private final RemoteRecord parts;
    private final long readAt = System.nanoTime();
    private boolean settled;
    private boolean accepted;
    private boolean dropped;
    private @Nullable Throwable cause;

    public PendingRecord(long position, long millis, RemoteRecord parts) {
        this.position = position;
        this.millis = millis;
        this.parts = parts;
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
        return parts.encoded().length();
    }

    public RemoteRecord parts() {
        return parts;
    }

    /** The {@link System#nanoTime()} at which the drain first saw it. */
    public long readAt() {
        return readAt;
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

    /** Lets go of it uncounted, as if a filter had denied it. */
    public void release() {
        settled = true;
    }

    /** Gives it up on purpose, to be counted as dropped and passed to the fallback. */
    public void drop() {
        settled = true;
        dropped = true;
    }

    public boolean isDropped() {
        return dropped;
    }

    public boolean isSettled() {
        return settled;
    }

    public boolean isAccepted() {
        return accepted;
    }

    /** Where it ends in its queue, in bytes, which tells it from every other record there. */
    public long position() {
        return position;
    }

    /** Null unless it was rejected. */
    public @Nullable Throwable cause() {
        return cause;
    }
}
