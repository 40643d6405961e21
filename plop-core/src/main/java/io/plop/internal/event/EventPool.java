package io.plop.internal.event;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A bounded pool of events, shared by all threads so that a million virtual threads cost nothing extra. Each thread
 * looks in its own few slots first, and makes a new event if they are empty.
 */
public final class EventPool {
    private static final int SLOTS = 64;
    private static final int PROBES = 8;

    // Slots lie a cache line apart.
    private static final int STRIDE = 16;
    private static final AtomicReferenceArray<@Nullable LogEvent> FREE = new AtomicReferenceArray<>(SLOTS * STRIDE);

    private EventPool() {}

    public static LogEvent take(int threadHash) {
        for (int probe = 0; probe < PROBES; probe++) {
            int slot = slot(threadHash + probe);
            LogEvent event = FREE.get(slot);
            if (event != null && FREE.compareAndSet(slot, event, null)) {
                return event;
            }
        }
        return new LogEvent();
    }

    public static void giveBack(LogEvent event, int threadHash) {
        event.clear();
        for (int probe = 0; probe < PROBES; probe++) {
            int slot = slot(threadHash + probe);
            if (FREE.get(slot) == null) {
                // Two threads may both see the slot empty. One event is then collected, which does no harm.
                FREE.setRelease(slot, event);
                return;
            }
        }
    }

    /** An event keeps some of the configuration that it was last used with, and so of an application. */
    public static void empty() {
        for (int i = 0; i < SLOTS; i++) {
            FREE.set(slot(i), null);
        }
    }

    private static int slot(int hash) {
        return (hash & (SLOTS - 1)) * STRIDE;
    }
}
