package io.plop.internal.spi.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Makes logged text safe for one output format. Text is first written as it is and then escaped in place, so that
 * clean text, which is nearly all of it, costs one scan of eight bytes at a time.
 */
public abstract class Escaper {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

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
        if (!isClean(out, start)) {
            rewrite(out, start);
        }
    }

    /** Whether the content from {@code start} on is sure to need no escape. */
    public final boolean isClean(Buffer text, int start) {
        return isCleanAscii(text, start) || isCleanUtf8(text.array(), start, text.length());
    }

    /** The same, but quick to give up on text that is not ASCII. */
    final boolean isCleanAscii(Buffer text, int start) {
        byte[] bytes = text.array();
        int end = text.length();
        int at = start;
        for (; at + Long.BYTES <= end; at += Long.BYTES) {
            if (!isPrintableAscii((long) LONGS.get(bytes, at))) {
                return false;
            }
        }
        return isPrintableAscii(lastWord(bytes, start, end));
    }

    private boolean isPrintableAscii(long word) {
        return ((word | asciiSuspects(word)) & HIGH_BITS) == 0;
    }

    /** The last eight bytes, which overlap the word before them. Letters fill up a shorter text. */
    private static long lastWord(byte[] bytes, int start, int end) {
        if (end - start >= Long.BYTES) {
            return (long) LONGS.get(bytes, end - Long.BYTES);
        }
        long word = 'x' * ONES;
        for (int at = start; at < end; at++) {
            word = word >>> Byte.SIZE | (long) bytes[at] << (Long.SIZE - Byte.SIZE);
        }
        return word;
    }

    /** Takes seven bytes a step, so that each pair of neighbours lies within some word. */
    private boolean isCleanUtf8(byte[] bytes, int start, int end) {
        long suspects = suspects(lastWord(bytes, start, end));
        for (int at = start; at + Long.BYTES < end; at += Long.BYTES - 1) {
            suspects |= suspects((long) LONGS.get(bytes, at));
        }
        return (suspects & HIGH_BITS) == 0;
    }

    /** Sets a high bit if the word has an ASCII suspect, or a pair of bytes of one of the few beyond ASCII. */
    private long suspects(long word) {
        long next = word >>> Byte.SIZE;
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
        long found = (word - ' ' * ONES) | (word + ONES);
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
