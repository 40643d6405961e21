package io.plop.internal.pipeline.scope;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the events that all scopes hold for one reason within one cap. It is also the lock of every {@link HeldQueue} that
 * has some, as one scope's event may push out another's.
 */
public final class HeldEvents {
    /** The first has to make room: the oldest scope that is over, as it will hardly fail now, or else the one that holds most. */
    private final NavigableSet<Share> shares = new TreeSet<>(Comparator.<Share, Boolean>comparing(share -> !share.over)
            .thenComparingLong(share -> share.over ? 0 : -share.bytes)
            .thenComparingLong(share -> share.number));

    /** Whether a scope that is still open may lose events. */
    private final boolean lossy;

    private final ReferenceQueue<HeldQueue> collected = new ReferenceQueue<>();
    private long numbers;
    private long bytes;
    private long dropped;
    private long leftOut;
    private boolean shutDown;

    /** What one scope holds. A scope may still fail after its end, or never end, so only the collector knows it is gone. */
    static final class Share extends WeakReference<HeldQueue> {
        private final long number;
        private long bytes;
        private boolean over;

        /** The queue while its events must not be lost, even if nothing else refers to it. */
        private @Nullable HeldQueue guarded;

        private Share(HeldQueue queue, HeldEvents all) {
            super(queue, all.collected);
            number = all.numbers++;
        }
    }

    private HeldEvents(boolean lossy) {
        this.lossy = lossy;
    }

    public static HeldEvents forDebugOnError() {
        return new HeldEvents(true);
    }

    public static HeldEvents forSampling() {
        return new HeldEvents(false);
    }

    Share shareFor(HeldQueue queue) {
        return new Share(queue, this);
    }

    /** Notes what a scope holds now. */
    void update(Share share, long held, boolean over) {
        shares.remove(share);
        bytes += held - share.bytes;
        share.bytes = held;
        share.over = over;
        share.guarded = lossy || over ? null : share.get();
        if (held > 0) {
            shares.add(share);
        }
    }

    /** Drops what may be dropped until the rest fits, and returns whether it does. */
    boolean shrinkTo(long cap) {
        forgetCollected();
        while (bytes > cap && !shares.isEmpty() && shares.first().guarded == null) {
            Share first = shares.first();
            HeldQueue queue = first.get();
            if (queue == null) {
                update(first, 0, true);
            } else {
                queue.makeRoom();
            }
        }
        return bytes <= cap;
    }

    private void forgetCollected() {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            update((Share) gone, 0, true);
        }
    }

    /** Keeps every scope that is still open, now and until {@link #restart}, as its outcome may never be known. */
    public void shutDown() {
        List<HeldQueue> open;
        synchronized (this) {
            shutDown = true;
            open = shares.stream()
                    .sorted(Comparator.comparingLong(share -> share.number))
                    .map(share -> share.guarded)
                    .filter(Objects::nonNull)
                    .toList();
        }
        open.forEach(queue -> queue.scope().keep());
    }

    public synchronized void restart() {
        shutDown = false;
    }

    boolean isShutDown() {
        return shutDown;
    }

    void countDropped(long events) {
        dropped += events;
    }

    void countLeftOut(long events) {
        leftOut += events;
    }

    /** About how much memory the held events take. */
    public synchronized long bytes() {
        forgetCollected();
        return bytes;
    }

    /** How many events the cap has taken from scopes that were open, or that failed after their end. */
    public synchronized long dropped() {
        return dropped;
    }

    /** How many events of scopes that are over have not been written. It falls if one of those is kept after all. */
    public synchronized long leftOut() {
        return leftOut;
    }
}
