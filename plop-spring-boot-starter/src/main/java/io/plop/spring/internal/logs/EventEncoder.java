package io.plop.spring.internal.logs;

import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.event.ThrowableData;
import io.plop.internal.spi.tap.TappedEvents;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Truncation;
import org.jspecify.annotations.Nullable;

/** Makes the pieces of a {@link StoredEvent}. Each part has its own share of the limit, so a huge one costs no other. */
final class EventEncoder {
    static final String REQUEST_ID = "requestId";

    private static final int SLOTS = 64;
    private static final int LARGEST_KEPT = 512;

    private final int limit;

    /** By thread id. A thread's MDC is the same array until it changes, so a request's lines share one encoding. */
    private final @Nullable Context[] recent = new Context[SLOTS];

    /** What the start of an event was made from, and that start: the thread and the MDC. The size is from before any cut. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by identity.
    record Context(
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

    @SuppressWarnings("ReferenceEquality")
    Context contextOf(DetailedEvent event) {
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
            return known;
        }
        Buffer out = TappedEvents.scratch(event);
        long size = endPart(out.append(event.threadName()), 0, limit / 16);
        int start = out.length();
        // The page finds the events of a request by its id.
        if (id != null && event.givenMdcValue(REQUEST_ID) == null) {
            writeEntries(new String[] {REQUEST_ID, id}, out);
        }
        size += writeEntries(mdc, out) + endPart(out, start, limit / 8);
        Context made = new Context(threadId, thread, mdc, id, out.copy(0), size);
        if (size <= LARGEST_KEPT) {
            recent[slot] = made;
        }
        return made;
    }

    /** Whether the message as it is ends the event, as it mostly does. */
    boolean endsWithMessage(DetailedEvent event) {
        return TappedEvents.message(event).length() <= limit / 4
                && event.throwable() == null
                && !TappedEvents.hasPairsOrMarkers(event);
    }

    /** Writes the message and all later parts in the room that is left, and returns their size before any cut. */
    long writeEnd(DetailedEvent event, int used, Buffer out) {
        long size = endPart(out.append(TappedEvents.message(event)), 0, limit / 4);
        int start = out.length();
        size += writeEntries(TappedEvents.pairs(event), out) + endPart(out, start, limit / 8);
        start = out.length();
        event.markers().forEach(marker -> out.append(marker.getName()).appendByte(StoredEvent.END_OF_VALUE));
        size += endPart(out, start, limit / 16);
        ThrowableData thrown = event.thrown();
        if (thrown != null) {
            start = out.length();
            endPart(out.append(thrown.type()), start, limit / 16);
            start = out.length();
            TappedEvents.writeTrace(event, out);
            size += endPart(out, start, limit - used - start - 1);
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

    /** Returns the part's size before any cut. */
    private static int endPart(Buffer out, int start, int most) {
        int size = out.length() - start;
        if (size > most) {
            out.cutTo(start + most);
        }
        out.appendByte(StoredEvent.END_OF_PART);
        return size;
    }
}
