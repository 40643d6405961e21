package io.plop.internal.delivery.journal;

/**
 * Knows which records this process has only just written. A checksum is for a record that has lain in the file, through a
 * crash or while its destination was down; one that is read within moments has been in memory all its life.
 */
final class RecordAge {
    private static final long FRESH_NANOS = 100_000_000;

    // Two sightings of the tail. Whatever lies beyond one was written after its time.
    private long olderTail;
    private long olderTime;
    private long newerTail;
    private long newerTime;

    RecordAge(long tail, long now) {
        olderTail = tail;
        newerTail = tail;
        olderTime = now;
        newerTime = now;
    }

    /** For the reader, before each read. Whether all records from the head on are fresh. */
    boolean areFresh(long head, long tail, long now) {
        if (head >= newerTail) {
            olderTail = newerTail;
            olderTime = newerTime;
            newerTail = tail;
            newerTime = now;
        }
        return head >= olderTail && now - olderTime < FRESH_NANOS;
    }
}
