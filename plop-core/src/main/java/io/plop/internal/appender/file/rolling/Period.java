package io.plop.internal.appender.file.rolling;

/**
 * The time that a live file stands for, from {@code start} up to but not including {@code end}.
 *
 * @param begun when the period's first file was begun, or last written by an earlier run. Dates in names are of this time
 */
public record Period(long begun, long start, long end) {
    /** The timer leaves this long for a period's last events, which may still be in a queue. */
    public static final long GRACE_MILLIS = 250;

    /** A clock that goes back by less than this has only been adjusted. */
    public static final long SETBACK_MILLIS = 60_000;

    /** A time before all others, from which a subtraction does not overflow. */
    public static final long NEVER = Long.MIN_VALUE / 2;

    /** The time that the system gives a file may lag the clock by a few ticks. */
    private static final long FILE_TIME_LAG_MILLIS = 50;

    boolean holds(long millis) {
        return millis >= start && millis < end;
    }

    long length() {
        return start == NEVER ? Long.MAX_VALUE : end - start;
    }

    /** The time that dates a file which is begun at {@code millis}. */
    public long dateFor(long millis) {
        return start != NEVER && holds(millis) ? begun : millis;
    }

    /** Whether the clock has left it, forwards or back. */
    public boolean isOver(long now) {
        return now - GRACE_MILLIS >= end || isSetBack(now);
    }

    public boolean isSetBack(long millis) {
        return millis < start - SETBACK_MILLIS;
    }

    /** Whether a file that is written at that time could seem to be of the period before. */
    public boolean hasJustBegun(long millis) {
        return millis - start < FILE_TIME_LAG_MILLIS;
    }
}
