package io.plop.internal.event;

import io.plop.internal.spi.text.Buffer;
import org.jspecify.annotations.Nullable;

/** What a pooled event keeps from one log call to the next: who has it, and the buffers that layouts reuse. */
public abstract sealed class PoolSlot permits LogEvent {
    private static final int RECENT_TEXTS = 8;

    /** The id of the thread that has the event. It is public for a caller that has no stack left to release it. */
    public volatile long owner;

    final Buffer record;
    private final @Nullable RecentText[] recent = new RecentText[RECENT_TEXTS];

    PoolSlot(Buffer record) {
        this.record = record;
    }

    /** Where that writer may keep its text for the next event. Null unless this event is in the pool. */
    public @Nullable RecentText recentText(int writerId) {
        int slot = writerId & (RECENT_TEXTS - 1);
        if (recent[slot] == null && owner > 0) {
            recent[slot] = new RecentText();
        }
        return recent[slot];
    }

    /** The buffer for this event's next record, empty, which may grow to that size. */
    public Buffer emptyRecord(int most) {
        record.truncate(0);
        return record.limitTo(most);
    }
}
