package io.plop.internal.event;

import io.plop.internal.spi.text.Buffer;

/**
 * What a writer last made of a pooled event, which mostly serves one thread. In a burst, the next event has the same
 * millisecond, thread and level, and so the same text. Names are compared by identity: another string only costs the saving.
 */
@SuppressWarnings("ReferenceEquality")
public final class RecentText {
    private static final int MOST_KEPT = 1024;

    private final Buffer text = new Buffer(128);
    private int writer;
    private long millis;
    private int level;
    private long thread;
    private String threadName = "";

    RecentText() {}

    /** Writes the text if it is that writer's for such an event, and returns whether it was. */
    public boolean writeIfSame(int writerId, LogEvent event, Buffer out) {
        boolean same = millis == event.millis()
                && writer == writerId
                && level == event.level().ordinal()
                && thread == event.origin().threadId()
                && threadName == event.origin().givenThreadName();
        if (same) {
            out.append(text);
        }
        return same;
    }

    /** Keeps the end of the buffer, from {@code start} on. */
    public void keep(int writerId, LogEvent event, Buffer out, int start) {
        if (out.length() - start > MOST_KEPT) {
            return;
        }
        // No writer has this id, in case the rest fails.
        writer = 0;
        text.truncate(0);
        text.append(out.array(), start, out.length());
        millis = event.millis();
        level = event.level().ordinal();
        thread = event.origin().threadId();
        threadName = event.origin().givenThreadName();
        writer = writerId;
    }
}
