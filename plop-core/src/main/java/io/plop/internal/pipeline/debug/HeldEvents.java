package io.plop.internal.pipeline.debug;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Keeps all scopes' held events within one cap. It is also the lock of every {@link DebugBuffer} that holds some, as
 * one scope's event may push out another's.
 */
public final class HeldEvents {
    /** The first has to make room: a scope that is over, as it will hardly fail now, or else the one that holds most. */
    private final NavigableSet<Share> shares = new TreeSet<>(Comparator.<Share, Boolean>comparing(share -> !share.over)
            .thenComparingLong(share -> -share.bytes)
            .thenComparingLong(share -> share.number));

    private final ReferenceQueue<DebugBuffer> collected = new ReferenceQueue<>();
    private long numbers;
    private long bytes;
    private long dropped;

    /** What one scope holds. A scope may still fail after its end, or never end, so only the collector knows it is gone. */
    static final class Share extends WeakReference<DebugBuffer> {
        private final long number;
        private long bytes;
        private boolean over;

        private Share(DebugBuffer buffer, HeldEvents all) {
            super(buffer, all.collected);
            number = all.numbers++;
        }
    }

    synchronized Share shareFor(DebugBuffer buffer) {
        return new Share(buffer, this);
    }

    /** Notes what a scope holds now. */
    void update(Share share, long held, boolean over) {
        shares.remove(share);
        bytes += held - share.bytes;
        share.bytes = held;
        share.over = over;
        if (held > 0) {
            shares.add(share);
        }
    }

    void shrinkTo(long cap) {
        forgetCollected();
        while (bytes > cap) {
            Share first = shares.first();
            DebugBuffer buffer = first.get();
            if (buffer == null) {
                update(first, 0, true);
            } else {
                buffer.makeRoom();
            }
        }
    }

    private void forgetCollected() {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            update((Share) gone, 0, true);
        }
    }

    void countDropped(long events) {
        dropped += events;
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
}
