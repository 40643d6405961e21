package io.plop.spring.internal.logs;

import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.event.ThrowableData;
import io.plop.internal.spi.tap.TappedEvents;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Truncation;
import java.util.List;
import org.slf4j.Marker;

/** Writes an event as a {@link StoredEvent}. Each part has its own share of the limit, so a huge one costs no other. */
final class EventEncoder {
    private static final byte[] EMPTY_HEADER = new byte[StoredEvent.HEADER];

    private final int limit;

    EventEncoder(int limit) {
        this.limit = limit;
    }

    /** Returns the size of the event's text before any cut. */
    long encode(DetailedEvent event, Buffer out) {
        out.append(EMPTY_HEADER);
        long size = writeName(event.loggerName(), out);
        size += writeText(TappedEvents.threadName(event), limit / 16, out);
        size += writeEntries(TappedEvents.mdc(event), out);
        size += writeEntries(TappedEvents.pairs(event), out);
        size += writeMarkers(event.markers(), out);
        size += writeText(TappedEvents.message(event), limit / 4, out);

        ThrowableData thrown = event.thrown();
        if (thrown == null) {
            out.appendByte(StoredEvent.END_OF_PART).appendByte(StoredEvent.END_OF_PART);
        } else {
            writeName(thrown.type(), out);
            int start = out.length();
            TappedEvents.writeTrace(event, out);
            size += endPart(out, start, limit - start - 1);
        }
        StoredEvent.setTimeAndLevel(out.array(), event.millis(), event.level());
        return size;
    }

    private int writeName(String name, Buffer out) {
        int start = out.length();
        return endPart(out.append(name), start, limit / 16);
    }

    private static int writeText(Buffer text, int most, Buffer out) {
        int start = out.length();
        return endPart(out.append(text), start, most);
    }

    private long writeEntries(String[] entries, Buffer out) {
        int start = out.length();
        long cut = 0;
        for (int i = 0; i < entries.length; i += 2) {
            String value = Truncation.to(limit / 32, entries[i + 1]);
            cut += entries[i + 1].length() - value.length();
            out.append(entries[i]).appendByte(StoredEvent.END_OF_KEY);
            out.append(value).appendByte(StoredEvent.END_OF_VALUE);
        }
        return cut + endPart(out, start, limit / 8);
    }

    private int writeMarkers(List<Marker> markers, Buffer out) {
        int start = out.length();
        for (int i = 0; i < markers.size(); i++) {
            out.append(markers.get(i).getName()).appendByte(StoredEvent.END_OF_VALUE);
        }
        return endPart(out, start, limit / 16);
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
