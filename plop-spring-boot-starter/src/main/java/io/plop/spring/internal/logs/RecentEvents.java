package io.plop.spring.internal.logs;

import io.plop.Level;
import io.plop.internal.spi.text.Buffer;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The latest events. Errors, warnings and the rest each have a ring, so a flood of one kind pushes out no other. A reader
 * holds the lock only while it copies one block, and so never delays a log call.
 */
final class RecentEvents {
    private static final int LARGEST_BLOCK = 128 * 1024;

    private final Object lock;
    private final int blockSize;
    private final EventRing errors;
    private final EventRing warnings;
    private final EventRing others;
    private final List<EventRing> rings;
    private long lastId;

    /** @param lostUntil the time of the last event that has had to make room */
    record Usage(long events, long bytes, long lostUntil) {}

    RecentEvents(long size, Object lock) {
        this.lock = lock;
        blockSize = (int) Math.min(LARGEST_BLOCK, size / 24);
        errors = new EventRing(size / 4, blockSize);
        warnings = new EventRing(size / 6, blockSize);
        others = new EventRing(size - size / 4 - size / 6, blockSize);
        rings = List.of(errors, warnings, others);
    }

    int largestEvent() {
        return EventRing.largestEvent(blockSize);
    }

    /**
     * Gives the encoded event its id, and stores a copy. The caller holds the lock.
     *
     * @param belowLevel whether it is such as a failed request's DEBUG line, which is kept as a warning is
     */
    void add(Buffer event, Level level, boolean belowLevel) {
        EventRing ring =
                level.isAtLeast(Level.ERROR) ? errors : belowLevel || level.isAtLeast(Level.WARN) ? warnings : others;
        StoredEvent.setId(event.array(), ++lastId);
        ring.add(lastId, event.array(), event.length());
    }

    long lastId() {
        synchronized (lock) {
            return lastId;
        }
    }

    Usage usage() {
        synchronized (lock) {
            return new Usage(
                    errors.events() + warnings.events() + others.events(),
                    errors.bytes() + warnings.bytes() + others.bytes(),
                    Math.max(errors.lostUntil(), Math.max(warnings.lostUntil(), others.lostUntil())));
        }
    }

    /** Shows the visitor the events between those ids, newest first, for as long as it returns true. */
    void visit(long after, long before, Predicate<StoredEvent> visitor) {
        Reader[] readers = rings.stream().map(ring -> new Reader(ring, after)).toArray(Reader[]::new);
        while (true) {
            Reader newest = readers[0];
            for (Reader reader : readers) {
                newest = reader.id > newest.id ? reader : newest;
            }
            StoredEvent event = newest.event;
            if (event == null || event.id() <= after || (event.id() < before && !visitor.test(event))) {
                return;
            }
            newest.advance();
        }
    }

    /** Goes back through one ring. */
    private final class Reader {
        private final EventRing ring;
        private final long after;
        private long nextBlock;
        private byte @Nullable [] block;
        private int end;

        /** Null at the end, where the id is 0. */
        @Nullable
        StoredEvent event;

        long id;

        Reader(EventRing ring, long after) {
            this.ring = ring;
            this.after = after;
            synchronized (lock) {
                nextBlock = ring.newestBlock();
            }
            advance();
        }

        void advance() {
            if (end == 0) {
                synchronized (lock) {
                    block = ring.copyOf(nextBlock--, after);
                }
                end = block == null ? 0 : block.length;
            }
            event = block == null ? null : EventRing.endingAt(block, end);
            id = event == null ? 0 : event.id();
            end -= event == null ? 0 : event.size() + Integer.BYTES;
        }
    }
}
