package io.plop.internal.event;

import io.plop.internal.spi.status.Threads;
import io.plop.internal.support.status.Polling;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bounded pool of events, shared by all threads so that a million virtual threads cost nothing extra. Each thread
 * looks in its own few slots first. An event stays in its slot while it is in use, as putting a reference back would
 * cost the collector's barrier.
 *
 * <p>A call holds its event from start to end, so that one atomic step also tells who is still inside a set of appenders,
 * and how deep a thread is in calls inside calls.
 */
public final class EventPool {
    /** How deep a {@code toString} that logs may go. */
    private static final int DEEPEST = 4;

    private static final int SLOTS = 64;
    private static final int PROBES = 8;
    private static final long FREE = 0;

    /** The owner of an event that has no slot. */
    private static final long EXTRA = -1;

    /** The owner of an event that could not be released, and is to be replaced. */
    public static final long BROKEN = -2;

    private static final AtomicLongFieldUpdater<PoolSlot> OWNER =
            AtomicLongFieldUpdater.newUpdater(PoolSlot.class, "owner");

    // An int[] and no class of Plop's, so that a pooled thread does not pin Plop's class loader.
    private static final ThreadLocal<int[]> OWN_EXTRAS = ThreadLocal.withInitial(() -> new int[1]);

    private final AtomicReferenceArray<@Nullable LogEvent> events = new AtomicReferenceArray<>(SLOTS);
    private final AtomicInteger extras = new AtomicInteger();

    /** An event that is the calling thread's until it is {@linkplain #release released}. Null if it has too many. */
    public @Nullable LogEvent take() {
        long thread = Threads.currentId();
        LogEvent usual = events.get((int) thread & (SLOTS - 1));
        return usual != null && claim(usual, thread) ? usual : search(thread);
    }

    private static boolean claim(LogEvent event, long thread) {
        return event.owner == FREE && OWNER.compareAndSet(event, FREE, thread);
    }

    private @Nullable LogEvent search(long thread) {
        int depth = 0;
        for (int probe = 0; probe < PROBES && depth < DEEPEST; probe++) {
            int slot = ((int) thread + probe) & (SLOTS - 1);
            LogEvent known = events.get(slot);
            if (known == null || known.owner == BROKEN) {
                events.compareAndSet(slot, known, new LogEvent());
            }
            LogEvent event = events.get(slot);
            if (event != null && claim(event, thread)) {
                return event;
            }
            depth += event != null && event.owner == thread ? 1 : 0;
        }
        int[] own = OWN_EXTRAS.get();
        if (depth + own[0] >= DEEPEST) {
            return null;
        }
        LogEvent extra = new LogEvent();
        extra.owner = EXTRA;
        extras.incrementAndGet();
        own[0]++;
        return extra;
    }

    /** Lets go of everything that the application handed over, and frees the event for the next call. */
    public void release(LogEvent event) {
        if (event.owner == EXTRA) {
            extras.decrementAndGet();
            OWN_EXTRAS.get()[0]--;
            return;
        }
        try {
            event.clear();
            OWNER.lazySet(event, FREE);
        } catch (StackOverflowError | OutOfMemoryError halfCleared) {
            // This takes no call and no memory. The next thread to come by replaces the event.
            event.owner = BROKEN;
        }
    }

    /** Waits until no call has an event of this pool, and returns whether that came in time. */
    public boolean awaitIdle(Duration longest) {
        long deadline = System.nanoTime() + longest.toNanos();
        return IntStream.range(0, SLOTS).allMatch(slot -> Polling.until(() -> isFree(events.get(slot)), deadline))
                && Polling.until(() -> extras.get() == 0, deadline);
    }

    private static boolean isFree(@Nullable LogEvent event) {
        return event == null || event.owner == FREE || event.owner == BROKEN;
    }

    /** Drops the free events, as each keeps some of the configuration that it was last used with. */
    public void empty() {
        for (int slot = 0; slot < SLOTS; slot++) {
            LogEvent event = events.get(slot);
            if (event != null && claim(event, BROKEN)) {
                events.compareAndSet(slot, event, null);
            }
        }
    }
}
