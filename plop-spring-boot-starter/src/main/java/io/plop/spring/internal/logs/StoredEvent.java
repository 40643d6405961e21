package io.plop.spring.internal.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Level;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An event in memory: its id, time and level, and then its {@link Part}s in UTF-8. The separators are bytes that UTF-8
 * never has, so nothing is escaped, and a search reads the event as one text.
 */
@SuppressWarnings("EnumOrdinal") // The bytes never leave this JVM.
final class StoredEvent {
    static final int END_OF_PART = 0xFF;
    static final int END_OF_VALUE = 0xFE;
    static final int END_OF_KEY = 0xFD;

    private static final int MICROS = Long.BYTES;
    private static final int LEVEL = MICROS + Long.BYTES;
    static final int HEADER = LEVEL + 1;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final Level[] LEVELS = Level.values();

    /** In the order in which they are stored. Empty ones at the end may be left out. */
    enum Part {
        THREAD,
        MDC,
        LOGGER,
        MESSAGE,
        PAIRS,
        MARKERS,
        EXCEPTION,
        TRACE
    }

    private final byte[] bytes;
    private final int start;
    private final int end;

    StoredEvent(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.start = start;
        this.end = end;
    }

    static void setTimeAndLevel(byte[] event, long micros, Level level) {
        LONGS.set(event, MICROS, micros);
        event[LEVEL] = (byte) level.ordinal();
    }

    static void setId(byte[] event, long id) {
        LONGS.set(event, 0, id);
    }

    long id() {
        return (long) LONGS.get(bytes, start);
    }

    long millis() {
        return micros() / 1000;
    }

    /** It puts the events that a request has held back in their places among the others. */
    long micros() {
        return (long) LONGS.get(bytes, start + MICROS);
    }

    Level level() {
        return LEVELS[bytes[start + LEVEL]];
    }

    int size() {
        return end - start;
    }

    /** Whether its logger is that one, or one below it. */
    boolean isOf(byte[] logger) {
        int first = startOf(Part.LOGGER);
        int next = first + logger.length;
        return next < end
                && Arrays.equals(bytes, first, next, logger, 0, logger.length)
                && (bytes[next] == (byte) END_OF_PART || bytes[next] == '.' || bytes[next] == '$');
    }

    /** Whether any part but the logger and the thread has the text. */
    boolean has(SearchText text) {
        return text.indexIn(bytes, startOf(Part.MDC), startOf(Part.LOGGER)) >= 0
                || text.indexIn(bytes, startOf(Part.MESSAGE), end) >= 0;
    }

    String text(Part part) {
        int first = startOf(part);
        return decode(first, indexOf(END_OF_PART, first, end));
    }

    Map<String, String> entries(Part part) {
        Map<String, String> entries = new LinkedHashMap<>();
        int at = startOf(part);
        int last = indexOf(END_OF_PART, at, end);
        while (at < last) {
            int valueEnd = indexOf(END_OF_VALUE, at, last);
            int keyEnd = indexOf(END_OF_KEY, at, valueEnd);
            String value = decode(Math.min(keyEnd + 1, valueEnd), valueEnd);
            entries.merge(decode(at, keyEnd), value, (earlier, later) -> earlier + ", " + later);
            at = valueEnd + 1;
        }
        return entries;
    }

    private int startOf(Part part) {
        int at = start + HEADER;
        for (int i = 0; i < part.ordinal(); i++) {
            at = Math.min(end, indexOf(END_OF_PART, at, end) + 1);
        }
        return at;
    }

    private int indexOf(int separator, int from, int to) {
        int at = from;
        while (at < to && bytes[at] != (byte) separator) {
            at++;
        }
        return at;
    }

    private String decode(int from, int to) {
        return new String(bytes, from, to - from, UTF_8);
    }
}
