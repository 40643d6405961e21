package io.plop.internal.spi.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** UTF-8, a character at a time. The bytes of one are packed in an int, so that any takes a single store. */
public final class Utf8 {
    /** How many bytes {@link #store} overwrites. */
    static final int STORED = Integer.BYTES;

    /** What {@link #packPrintable} gives for a control character, a line or paragraph separator, or a surrogate. */
    static final int UNUSUAL = 0;

    static final long ONES = 0x0101010101010101L;
    static final long HIGH_BITS = 0x8080808080808080L;

    private static final int COUNT_SHIFT = 24;
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** The characters of one or two bytes. In most alphabets they alternate, and a branch would often be guessed wrong. */
    private static final int[] SHORT = new int[0x800];

    static {
        for (int c = ' '; c < SHORT.length; c++) {
            SHORT[c] = c < 0x7F
                    ? 1 << COUNT_SHIFT | c
                    : c < 0xA0 ? UNUSUAL : 2 << COUNT_SHIFT | 0x80C0 | c >> 6 | (c & 0x3F) << 8;
        }
    }

    private Utf8() {}

    /** The character's bytes, little-endian, and their count in the top byte. */
    static int packPrintable(char c) {
        if (c < 0x800) {
            return SHORT[c & 0x7FF];
        }
        return Character.isSurrogate(c) || isSeparator(c)
                ? UNUSUAL
                : 3 << COUNT_SHIFT | 0x8080E0 | c >> 12 | (c << 2 & 0x3F00) | (c & 0x3F) << 16;
    }

    /** Returns where the next character goes, which overwrites the spare bytes. */
    static int store(int packed, byte[] into, int at) {
        INTS.set(into, at, packed);
        return at + (packed >>> COUNT_SHIFT);
    }

    /** For any code point that is not ASCII. Returns where the next goes. */
    static int storeMultiByte(int codePoint, byte[] into, int start) {
        int trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
        int at = start;
        into[at++] = (byte) ((0xFF80 >> trailing) | (codePoint >> (6 * trailing)));
        for (int i = trailing - 1; i >= 0; i--) {
            into[at++] = (byte) (0x80 | ((codePoint >> (6 * i)) & 0x3F));
        }
        return at;
    }

    /** Eight bytes from that index on, the first lowest. Those beyond the array are zeros. */
    public static long word(byte[] bytes, int at) {
        if (at <= bytes.length - Long.BYTES) {
            return (long) LONGS.get(bytes, at);
        }
        long word = 0;
        for (int i = bytes.length - 1; i >= at; i--) {
            word = word << Byte.SIZE | (bytes[i] & 0xFF);
        }
        return word;
    }

    /** Sets a high bit if any of eight ASCII bytes is below a space or above a tilde, the lowest in that very byte. */
    static long controls(long word) {
        return (word - ' ' * ONES) | (word + ONES);
    }

    /** Of lines or of paragraphs. */
    static boolean isSeparator(int codePoint) {
        return (codePoint | 1) == 0x2029;
    }

    public static boolean isContinuation(byte b) {
        return (b & 0xC0) == 0x80;
    }

    /** How many of Java's {@code char}s the code point has that starts with this byte, or 0 if none does. */
    static int charsOf(byte b) {
        return isContinuation(b) ? 0 : (b & 0xF8) == 0xF0 ? 2 : 1;
    }
}
