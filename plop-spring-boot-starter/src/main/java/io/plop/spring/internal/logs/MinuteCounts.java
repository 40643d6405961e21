package io.plop.spring.internal.logs;

import java.util.stream.LongStream;

/** A count for each of the last minutes. Minutes are numbered from 1970. */
final class MinuteCounts {
    static final long MINUTE = 60_000;

    private final long[] counts;
    private long latest;
    private int latestSlot;

    MinuteCounts(int minutes) {
        counts = new long[minutes];
    }

    /** What comes late counts for the latest minute. */
    void add(long minute, long amount) {
        if (minute > latest) {
            for (long each = Math.max(latest + 1, minute - counts.length + 1); each <= minute; each++) {
                counts[slot(each)] = 0;
            }
            latest = minute;
            latestSlot = slot(minute);
        }
        counts[latestSlot] += amount;
    }

    void addAll(MinuteCounts other) {
        long[] sums = new long[counts.length];
        long last = Math.max(latest, other.latest);
        for (long minute = last - counts.length + 1; minute <= last; minute++) {
            sums[slot(minute)] = of(minute) + other.of(minute);
        }
        System.arraycopy(sums, 0, counts, 0, sums.length);
        latest = last;
        latestSlot = slot(last);
    }

    /** The counts from the one minute to the other, both included. */
    LongStream between(long first, long last) {
        return LongStream.rangeClosed(first, last).map(this::of);
    }

    private long of(long minute) {
        return minute <= latest && minute > latest - counts.length ? counts[slot(minute)] : 0;
    }

    private int slot(long minute) {
        return Math.floorMod(minute, counts.length);
    }
}
