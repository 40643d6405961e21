package io.plop.internal.event;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoField;

/** When an event happened. Reading the clock beyond the millisecond makes an object, so it is done only while layouts ask for that. */
final class EventTime {
    private static final int UNKNOWN = -1;

    private Clock clock = Clock.systemUTC();
    private long millis;
    private int nanoOfMilli;

    /** Whether the last event in this one's place was asked for its nanoseconds. The first one may be. */
    private boolean precise = true;

    @SuppressWarnings("ReferenceEquality") // It only spares the collector's barrier.
    void setNow(Clock source) {
        if (precise) {
            precise = false;
            set(source.instant());
        } else {
            if (clock != source) {
                clock = source;
            }
            millis = source.millis();
            nanoOfMilli = UNKNOWN;
        }
    }

    void set(Instant time) {
        millis = time.toEpochMilli();
        nanoOfMilli = nanoOfMilli(time);
    }

    long millis() {
        return millis;
    }

    /** If it was not read with the millisecond and that is over, its end: an earlier event may be from any part of it. */
    int nanoOfMilli() {
        precise = true;
        if (nanoOfMilli == UNKNOWN) {
            Instant now = clock.instant();
            nanoOfMilli = now.toEpochMilli() == millis ? nanoOfMilli(now) : 999_999;
        }
        return nanoOfMilli;
    }

    Instant instant() {
        return Instant.ofEpochMilli(millis).plusNanos(nanoOfMilli());
    }

    private static int nanoOfMilli(Instant time) {
        return time.get(ChronoField.NANO_OF_SECOND) % 1_000_000;
    }
}
