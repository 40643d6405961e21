package io.plop.internal.event;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A bounded pool of events, shared by all threads so that a million virtual threads cost nothing extra. Each thread
 * looks in its own few slots first. An event stays in its slot while it is in use, as putting a reference back would
 * cost the collector's barrier.
 */
public final class EventPool {
    private static final int SLOTS = 64;
    private static final int PROBES = 8;
    private static final AtomicReferenceArray<@Nullable LogEvent> EVENTS = new AtomicReferenceArray<>(SLOTS);

    private EventPool() {}

    /** An event that is the caller's alone until it is {@linkplain LogEvent#release() released}. */
    public static LogEvent take(int threadHash) {
        int slot = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            slot = (threadHash + probe) & (SLOTS - 1);
            LogEvent event = EVENTS.get(slot);
            if (event == null) {
                break;
            }
            if (event.claim()) {
                return event;
            }
        }
        // If all are in use, it replaces one, whose call may be stuck for good.
        LogEvent made = new LogEvent();
        made.claim();
        EVENTS.set(slot, made);
        return made;
    }

    /** An event keeps some of the configuration that it was last used with, and so of an application. */
    public static void empty() {
        for (int slot = 0; slot < SLOTS; slot++) {
            EVENTS.set(slot, null);
        }
    }
}
