package io.plop.spring.internal.logs;

import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.event.ThrowableData;
import io.plop.internal.spi.tap.TappedEvents;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Truncation;
import org.jspecify.annotations.Nullable;

/** Writes an event as a {@link StoredEvent}. Each part has its own share of the limit, so a huge one costs no other. */
final class EventEncoder {
    static final String REQUEST_ID = "requestId";

    private static final byte[] EMPTY_HEADER = new byte[StoredEvent.HEADER];
    private static final int SLOTS = 64;
    private static final int LARGEST_KEPT = 512;

    private final int limit;

    /** By thread id. A thread's MDC is the same array until it changes, so a request's lines share one encoding. */
    private final @Nullable Context[] recent = new Context[SLOTS];

    /** What the start of an event was made from, and that start: room for the header, the thread and the MDC. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by identity.
    private record Context(
            long threadId,
            String thread,
            String[] mdc,
            @Nullable String id,
            byte[] bytes,
            long size) {}

    EventEncoder(int limit) {
        this.limit = limit;
    }

    byte[] encodeLogger(String name) {
        Buffer out = new Buffer(0).append(name);
        endPart(out, 0, limit / 16);
        return out.copy(0);
    }

    /** Returns the size of the event's text before any cut. */
    long encode(DetailedEvent event, byte[] logger, Buffer out) {
        long size = writeContext(event, out) + logger.length - 1;
        int start = out.append(logger).length();
        size += cut(out.append(TappedEvents.message(event)), start, limit / 4);
        String[] pairs = TappedEvents.pairs(event);
        if (pairs.length > 0 || !event.markers().isEmpty() || event.throwable() != null) {
            size += writeRareParts(event, pairs, out.appendByte(StoredEvent.END_OF_PART));
        }
        StoredEvent.setTimeAndLevel(out.array(), TappedEvents.micros(event), event.level());
        return size;
    }

    @SuppressWarnings("ReferenceEquality")
    private long writeContext(DetailedEvent event, Buffer out) {
        long threadId = TappedEvents.threadId(event);
        String thread = TappedEvents.givenThreadName(event);
        String[] mdc = TappedEvents.mdc(event);
        String id = TappedEvents.unloggedId(event);
        int slot = (int) threadId & (SLOTS - 1);
        Context known = recent[slot];
        if (known != null
                && known.mdc == mdc
                && known.id == id
                && known.thread == thread
                && known.threadId == threadId) {
            out.append(known.bytes);
            return known.size;
        }
        long size = endPart(out.append(EMPTY_HEADER).append(event.threadName()), StoredEvent.HEADER, limit / 16);
        int start = out.length();
        // The page finds the events of a request by its id.
        if (id != null && event.givenMdcValue(REQUEST_ID) == null) {
            writeEntries(new String[] {REQUEST_ID, id}, out);
        }
        size += writeEntries(mdc, out) + endPart(out, start, limit / 8);
        if (size <= LARGEST_KEPT) {
            recent[slot] = new Context(threadId, thread, mdc, id, out.copy(0), size);
        }
        return size;
    }

    private long writeRareParts(DetailedEvent event, String[] pairs, Buffer out) {
        int start = out.length();
        long size = writeEntries(pairs, out) + endPart(out, start, limit / 8);
        start = out.length();
        event.markers().forEach(marker -> out.append(marker.getName()).appendByte(StoredEvent.END_OF_VALUE));
        size += endPart(out, start, limit / 16);
        ThrowableData thrown = event.thrown();
        if (thrown != null) {
            start = out.length();
            endPart(out.append(thrown.type()), start, limit / 16);
            start = out.length();
            TappedEvents.writeTrace(event, out);
            size += endPart(out, start, limit - start - 1);
        }
        return size;
    }

    /** Returns how much it has cut from the values. */
    private long writeEntries(String[] entries, Buffer out) {
        long cut = 0;
        for (int i = 0; i < entries.length; i += 2) {
            String value = Truncation.to(limit / 32, entries[i + 1]);
            cut += entries[i + 1].length() - value.length();
            out.append(entries[i]).appendByte(StoredEvent.END_OF_KEY);
            out.append(value).appendByte(StoredEvent.END_OF_VALUE);
        }
        return cut;
    }

    private static int endPart(Buffer out, int start, int most) {
        int size = cut(out, start, most);
        out.appendByte(StoredEvent.END_OF_PART);
        return size;
    }

    /** Returns the part's size before the cut. */
    private static int cut(Buffer out, int start, int most) {
        int size = out.length() - start;
        if (size > most) {
            out.cutTo(start + most);
        }
        return size;
    }
}
