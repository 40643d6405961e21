package io.plop.internal.layout;

import io.plop.Layout;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.SnapshotMaker;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Buffer;
import java.io.IOException;

/**
 * Keeps a record within {@code max-event-size}. It cuts the event's values and formats it again, rather than cutting
 * the record, so that the result is valid in any format and a huge message does not push out its stack trace.
 */
public final class SizeLimit {
    private static final int SLACK = 64;
    private static final int CAREFUL_TRIES = 3;

    private SizeLimit() {}

    /** The event's record, in the event's own buffer. */
    public static Buffer format(LogEvent event, Layout layout, int limit) throws IOException {
        Buffer record = emptyRecord(event, limit);
        if (!fits(event, layout, record, limit)) {
            shorten(event, layout, record, limit);
        }
        return record;
    }

    /** The same, in the simple layout if that one fails. */
    public static Buffer formatOrSimple(LogEvent event, Layout layout, int limit, Status status) throws IOException {
        try {
            return format(event, layout, limit);
        } catch (Throwable failure) {
            status.report("layout " + layout.getClass().getName() + " failed, so the simple one was used", failure);
            return format(event, SimpleLayout.DEFAULT, limit);
        }
    }

    /** The event's own buffer, with room for such a record twice, as escaping in place needs. */
    private static Buffer emptyRecord(LogEvent event, int limit) {
        return event.emptyRecord(2 * limit + SLACK);
    }

    private static boolean fits(LogEvent event, Layout layout, Buffer record, int limit) throws IOException {
        try {
            layout.format(event, record);
            return record.length() <= limit;
        } catch (Buffer.Overflow overflow) {
            return false;
        }
    }

    private static void shorten(LogEvent event, Layout layout, Buffer record, int limit) throws IOException {
        LogEvent shorter = event;
        int most = limit;
        for (int tries = 0; most > 0; tries++) {
            // The first try cuts each value to the limit, and shows how much else the record holds.
            int inProportion = (int) ((long) most * limit / Math.max(limit, record.length()));
            most = Math.max(0, (tries == 0 ? most : tries <= CAREFUL_TRIES ? inProportion : most / 2) - SLACK);
            shorter = SnapshotMaker.shortened(shorter, most);
            record.truncate(0);
            if (fits(shorter, layout, record, limit)) {
                return;
            }
        }
        // What is left is the layout's own text. A built-in layout has little, and its record must stay valid.
        if (!(layout instanceof ByteLayout)) {
            record.cutTo(limit - Buffer.NEWLINE.length);
            record.newline();
        }
    }
}
