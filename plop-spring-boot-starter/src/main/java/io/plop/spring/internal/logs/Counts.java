package io.plop.spring.internal.logs;

/** Events and their bytes, in all and for the last minutes. Minutes are numbered from 1970. */
class Counts {
    static final long MINUTE = 60_000;

    /** A minute before any event. */
    static final long START = 0;

    /** The totals as they were when each of the last minutes began. */
    private final long[] eventsBefore;

    private final long[] bytesBefore;
    private long latest;
    private long events;
    private long bytes;

    Counts(int minutes) {
        eventsBefore = new long[minutes];
        bytesBefore = new long[minutes];
    }

    /** What comes late counts for the latest minute. */
    void add(long minute, long size) {
        if (minute > latest) {
            begin(minute);
        }
        events++;
        bytes += size;
    }

    private void begin(long minute) {
        for (long each = Math.max(latest, minute - eventsBefore.length) + 1; each <= minute; each++) {
            eventsBefore[slot(each)] = events;
            bytesBefore[slot(each)] = bytes;
        }
        latest = minute;
    }

    /** @param minute {@link #START}, or one of the last minutes */
    long eventsSince(long minute) {
        return since(minute, events, eventsBefore);
    }

    long bytesSince(long minute) {
        return since(minute, bytes, bytesBefore);
    }

    private long since(long minute, long total, long[] before) {
        long known = Math.max(minute, latest - before.length + 1);
        return minute == START ? total : minute > latest ? 0 : total - before[slot(known)];
    }

    private int slot(long minute) {
        return Math.floorMod(minute, eventsBefore.length);
    }
}
