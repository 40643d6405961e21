package io.plop.internal.spi.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.BitSet;

/**
 * Lets converters work on text as it was logged, and guards what they leave of it. Until then, {@link LineBreaks#guard}
 * only puts a mark behind each character that it would change, which tells those from the layout's own line breaks and
 * colours. The mark is a surplus continuation byte, so it has no width and is cut along with its character.
 */
public final class LateGuard {
    static final Escaper MARKING = new Escaper("") {
        @Override
        protected void appendEscaped(int codePoint, int next, Buffer out) {
            append(codePoint, LineBreaks.isControl(codePoint), out);
        }
    };

    private static final int MARK = 0x80;

    private LateGuard() {}

    /** Appends a character that is to be guarded later, or else as it is. */
    public static void append(int codePoint, boolean marked, Buffer out) {
        Escaper.appendUnchanged(codePoint, out);
        if (marked) {
            out.appendByte(MARK);
        }
    }

    /** Removes and returns the text from {@code start} on, and sets the bit of each character that had a mark. */
    public static String cut(Buffer out, int start, BitSet marked) {
        byte[] bytes = out.array();
        int end = out.length();
        if (nextMark(bytes, start, end) == end) {
            return out.cut(start);
        }
        StringBuilder text = new StringBuilder(end - start);
        for (int at = start; at < end; ) {
            int mark = nextMark(bytes, at, end);
            text.append(new String(bytes, at, mark - at, UTF_8));
            if (mark < end) {
                marked.set(text.length() - 1);
            }
            at = mark + 1;
        }
        out.truncate(start);
        return text.toString();
    }

    /** Guards the marked characters from {@code start} on. The buffer must no longer guard late. */
    public static void finish(LineBreaks lineBreaks, Buffer out, int start) {
        if (nextMark(out.array(), start, out.length()) == out.length()) {
            return;
        }
        BitSet marked = new BitSet();
        String text = cut(out, start, marked);
        int copied = 0;
        // A run at a time, as the guard keeps a carriage return that a line feed follows.
        for (int from = marked.nextSetBit(0); from >= 0; from = marked.nextSetBit(copied)) {
            out.append(text, copied, from);
            copied = marked.nextClearBit(from);
            lineBreaks.write(text.substring(from, copied), out);
        }
        out.append(text, copied, text.length());
    }

    /** Goes from character to character, until a continuation byte stands where one should start. */
    private static int nextMark(byte[] bytes, int start, int end) {
        int at = start;
        while (at < end && !Utf8.isContinuation(bytes[at])) {
            int lead = bytes[at] & 0xFF;
            at += lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        }
        return Math.min(at, end);
    }
}
