package io.plop.spring.internal.logs;

import io.plop.Level;
import io.plop.internal.spi.text.Buffer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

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

    RecentEvents(long size, Object lock) {
        this.lock = lock;
        blockSize = (int) Math.min(LARGEST_BLOCK, size / 24);
        errors = new EventRing(size / 4, blockSize);
        warnings = new EventRing(size / 6, blockSize);
        others = new EventRing(size - size / 4 - size / 6, blockSize);
        rings = List.of(errors, warnings, others);
    }

    int largestEvent() {
        return blockSize - Integer.BYTES;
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

    /** How much it holds, and since when it has all events. */
    Json describe(long started) {
        synchronized (lock) {
            List<EventRing.Block> blocks =
                    rings.stream().flatMap(EventRing::blocks).toList();
            return new Json()
                    .with(
                            "events",
                            blocks.stream().mapToLong(block -> block.events).sum())
                    .with(
                            "bytes",
                            blocks.stream().mapToLong(block -> block.used).sum())
                    .withTime(
                            "oldest",
                            rings.stream().mapToLong(ring -> ring.lostUntil).reduce(started, Math::max));
        }
    }

    /** The events after that id. */
    Stream<StoredEvent> newestFirst(long after) {
        List<Reader> readers =
                rings.stream().map(ring -> new Reader(ring, after)).toList();
        return Stream.generate(() -> Collections.max(readers, Comparator.comparingLong(reader -> reader.id)))
                .takeWhile(newest -> newest.id > after)
                .map(Reader::next);
    }

    /** Goes back through one ring. */
    private final class Reader {
        private final EventRing ring;
        private final long after;
        private long nextBlock = Long.MAX_VALUE;
        private byte[] block = {};
        private int end;

        /** That of the next event, or 0 at the end. */
        long id;

        Reader(EventRing ring, long after) {
            this.ring = ring;
            this.after = after;
            lookAhead();
        }

        StoredEvent next() {
            StoredEvent event = EventRing.endingAt(block, end);
            end -= event.size() + Integer.BYTES;
            lookAhead();
            return event;
        }

        private void lookAhead() {
            if (end == 0) {
                synchronized (lock) {
                    nextBlock = Math.min(nextBlock, ring.openNumber);
                    block = ring.copyOf(nextBlock--, after);
                }
                end = block.length;
            }
            id = end == 0 ? 0 : EventRing.endingAt(block, end).id();
        }
    }
}
