package io.plop.internal.spi.text;

import static io.plop.internal.spi.text.Utf8.HIGH_BITS;
import static io.plop.internal.spi.text.Utf8.ONES;
import static java.nio.charset.StandardCharsets.US_ASCII;

/**
 * Makes logged text safe for one output format. Text is first written as it is and then escaped in place, so that
 * clean text, which is nearly all of it, costs one scan of eight bytes at a time.
 */
public abstract class Escaper {
    private final byte[] punctuation;

    /** Takes the printable ASCII characters that this format escapes. */
    protected Escaper(String punctuation) {
        this.punctuation = punctuation.getBytes(US_ASCII);
    }

    /**
     * Appends one code point, escaped if it needs to be. Beyond ASCII, only U+0080 to U+009F, U+2028, U+2029, U+FFFE and
     * U+FFFF may need that.
     *
     * @param next the byte after it, or -1
     */
    protected abstract void appendEscaped(int codePoint, int next, Buffer out);

    public final void write(String text, Buffer out) {
        int start = out.length();
        escape(out.append(text), start);
    }

    /** Escapes the buffer's content from {@code start} on. */
    public final void escape(Buffer out, int start) {
        int first = nextSuspect(out.array(), start, out.length());
        if (first < out.length()) {
            rewrite(out, first);
        }
    }

    /** Whether the content from {@code start} on is sure to need no escape. */
    public final boolean isClean(Buffer text, int start) {
        return nextSuspect(text.array(), start, text.length()) == text.length();
    }

    /** Where the first character starts that may need an escape; {@code end} if there is none. */
    private int nextSuspect(byte[] bytes, int start, int end) {
        for (int at = start; at < end; at += Long.BYTES) {
            long word = Utf8.word(bytes, at);
            long found = HIGH_BITS
                    & ((word & HIGH_BITS) == 0 ? asciiSuspects(word) : suspects(word, Utf8.word(bytes, at + 1)));
            if (found != 0) {
                int first = Math.min(end, at + Long.numberOfTrailingZeros(found) / Byte.SIZE);
                while (first > start && first < end && Utf8.isContinuation(bytes[first])) {
                    first--;
                }
                return first;
            }
        }
        return end;
    }

    /** Sets a high bit for an ASCII suspect, and for two bytes of one beyond ASCII. {@code next} starts a byte later. */
    private long suspects(long word, long next) {
        long beyondAscii = (word & HIGH_BITS) >>> 7;
        // Bytes beyond ASCII become letters, as their carries would disturb their neighbours.
        long ascii = (word & ~(beyondAscii * 0xFF)) | beyondAscii * 'x';
        return asciiSuspects(ascii)
                | zeroBytes((word ^ 0xC2 * ONES) | ((next & 0xE0 * ONES) ^ 0x80 * ONES))
                | zeroBytes((word ^ 0x80 * ONES) | ((next & 0xFE * ONES) ^ 0xA8 * ONES))
                | zeroBytes((word ^ 0xBF * ONES) | ((next & 0xFE * ONES) ^ 0xBE * ONES));
    }

    private static long zeroBytes(long word) {
        return (word - ONES) & ~word;
    }

    /** Sets a high bit if any of eight ASCII bytes is below a space, above a tilde, or punctuation. */
    private long asciiSuspects(long word) {
        long found = Utf8.controls(word);
        for (byte mark : punctuation) {
            found |= (word ^ (mark * ONES)) - ONES;
        }
        return found;
    }

    /** Writes the escaped form behind the original and then moves it down, so no second buffer is needed. */
    private void rewrite(Buffer out, int start) {
        byte[] source = out.array();
        int end = out.length();
        int at = start;
        while (at < end) {
            int lead = source[at++] & 0xFF;
            int trailing = lead < 0xC0 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
            int codePoint = trailing == 0 ? lead : lead & (0x3F >> trailing);
            for (int i = 0; i < trailing && at < end; i++) {
                codePoint = codePoint << 6 | (source[at++] & 0x3F);
            }
            appendEscaped(codePoint, at < end ? source[at] & 0xFF : -1, out);
            int suspect = nextSuspect(source, at, end);
            out.append(source, at, suspect);
            at = suspect;
        }
        out.delete(start, end);
    }

    public static void appendUnchanged(int codePoint, Buffer out) {
        if (Character.isBmpCodePoint(codePoint)) {
            out.append((char) codePoint);
        } else {
            out.append(Character.highSurrogate(codePoint)).append(Character.lowSurrogate(codePoint));
        }
    }

    /** Appends the escape that Java and JSON share. */
    protected static void appendBackslashed(int codePoint, Buffer out) {
        switch (codePoint) {
            case '\n' -> out.append("\\n");
            case '\r' -> out.append("\\r");
            case '\t' -> out.append("\\t");
            default -> {
                out.append("\\u");
                for (int shift = 12; shift >= 0; shift -= 4) {
                    out.append(Character.forDigit((codePoint >> shift) & 0xF, 16));
                }
            }
        }
    }
}
