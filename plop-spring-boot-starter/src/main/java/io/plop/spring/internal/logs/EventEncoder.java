package io.plop.spring.internal.logs;

import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.event.ThrowableData;
import io.plop.internal.spi.status.Threads;
import io.plop.internal.spi.tap.TappedEvents;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Truncation;
import org.jspecify.annotations.Nullable;

/** Writes an event as a {@link StoredEvent}. Each part has its own share of the limit, so a huge one costs no other. */
final class EventEncoder {
    static final String REQUEST_ID = "requestId";

    private static final int SLOTS = 64;
    private static final int LARGEST_KEPT = 512;

    private final int limit;

    /** By thread id. A thread's MDC is the same array until it changes, so a request's lines share one encoding. */
    private final @Nullable EncodedMdc[] recent = new EncodedMdc[SLOTS];

    @SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by identity.
    private record EncodedMdc(String[] entries, @Nullable String unloggedId, byte[] bytes) {}

    EventEncoder(int limit) {
        this.limit = limit;
    }

    /**
     * Returns the size of the event's text before any cut.
     *
     * @param head what {@link StoredEvent#headOf} gives for its logger
     */
    long encode(DetailedEvent event, byte[] head, Buffer out) {
        long size = endPart(out.append(head), StoredEvent.HEADER, limit / 16);
        size += writeText(TappedEvents.threadName(event), limit / 16, out);
        size += writeMdc(event, out);
        size += writeText(TappedEvents.message(event), limit / 4, out);
        String[] pairs = TappedEvents.pairs(event);
        if (pairs.length > 0 || !event.markers().isEmpty() || event.throwable() != null) {
            size += writeRareParts(event, pairs, out);
        }
        StoredEvent.setTimeAndLevel(out.array(), event.millis(), event.level());
        return size;
    }

    @SuppressWarnings("ReferenceEquality")
    private long writeMdc(DetailedEvent event, Buffer out) {
        String[] entries = TappedEvents.mdc(event);
        String unloggedId = TappedEvents.unloggedId(event);
        int slot = (int) Threads.currentId() & (SLOTS - 1);
        EncodedMdc known = recent[slot];
        if (known != null && known.entries == entries && known.unloggedId == unloggedId) {
            out.append(known.bytes);
            return known.bytes.length - 1;
        }
        int start = out.length();
        // The page finds the events of a request by its id.
        if (unloggedId != null && event.givenMdcValue(REQUEST_ID) == null) {
            writeEntries(new String[] {REQUEST_ID, unloggedId}, out);
        }
        long size = writeEntries(entries, out) + endPart(out, start, limit / 8);
        if (size <= LARGEST_KEPT && size < out.length() - start) {
            recent[slot] = new EncodedMdc(entries, unloggedId, out.copy(start));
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

    private static int writeText(Buffer text, int most, Buffer out) {
        int start = out.length();
        return endPart(out.append(text), start, most);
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

    /** Returns the part's size before the cut. */
    private static int endPart(Buffer out, int start, int most) {
        int size = out.length() - start;
        if (size > most) {
            out.cutTo(start + most);
        }
        out.appendByte(StoredEvent.END_OF_PART);
        return size;
    }
}
