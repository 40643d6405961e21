package io.plop.internal.support.secret;

import io.plop.internal.spi.text.Utf8;
import java.util.Arrays;

/**
 * Finds the places where a short pattern may start, eight bytes at a time and with one branch for them all. It is the
 * shift-or algorithm over pairs of characters. It misses none, and now and then gives a place where there is none.
 *
 * <p>A byte counts by its {@linkplain #code code}. Patterns share eight buckets, and a place passes if one bucket has
 * each of the four pairs from there on, in that position.
 */
final class CueFilter {
    static final int BUCKETS = Byte.SIZE;

    /** The set of all codes. */
    static final long ANY = -1;

    private static final int POSITIONS = Integer.BYTES;
    private static final int CODE_BITS = 6;
    private static final int PAIRS = 1 << (2 * CODE_BITS);
    private static final int NONE_BEFORE = 0xFFFFFF;
    private static final long LANES = 0x0001000100010001L;

    /** For each pair, a byte for each position, the first uppermost. It has a bit for each bucket that lacks the pair. */
    private final int[] lacking = new int[PAIRS];

    /** Only bucket 0 looks at the last pair. */
    CueFilter() {
        Arrays.fill(lacking, 0xFFFFFF01);
    }

    /** Six bits, which are the same for a letter in either case and tell letters from digits and signs. */
    static int code(int c) {
        return (c & 0x1F) | (c >> 1 & 0x20);
    }

    /** @param pattern for each character, a bit for each code that it may have: five in bucket 0, and else four */
    void add(int bucket, long... pattern) {
        for (int position = 0; position < pattern.length - 1; position++) {
            int bit = 1 << (Byte.SIZE * (POSITIONS - 1 - position) + bucket);
            for (long firsts = pattern[position]; firsts != 0; firsts &= firsts - 1) {
                for (long seconds = pattern[position + 1]; seconds != 0; seconds &= seconds - 1) {
                    int pair = Long.numberOfTrailingZeros(firsts) | Long.numberOfTrailingZeros(seconds) << CODE_BITS;
                    lacking[pair] &= ~bit;
                }
            }
        }
    }

    /** The first such place from {@code from} on, or else {@code to}. A pattern may reach beyond {@code to}. */
    int next(byte[] text, int from, int to) {
        int[] table = lacking;
        long carry = NONE_BEFORE;
        // A step reads eight pairs, and so completes the eight places that begin three bytes earlier.
        for (int at = from; at < to + 3; at += Long.BYTES) {
            long even = pairs(Utf8.word(text, at));
            long odd = pairs(Utf8.word(text, at + 1));
            long low = carry | lookUp(table, even, odd);
            long high = low >>> Integer.SIZE | lookUp(table, even >>> Integer.SIZE, odd >>> Integer.SIZE);
            if ((int) (low & high) != -1) {
                long passed = ~(high << Integer.SIZE | (low & 0xFFFFFFFFL));
                return Math.min(to, at - 3 + Long.numberOfTrailingZeros(passed) / Byte.SIZE);
            }
            carry = high >>> Integer.SIZE;
        }
        return to;
    }

    /** Whether there is such a place in a text. All characters beyond ASCII count as one. */
    boolean passes(String text) {
        int state = -1;
        int pair = 0;
        for (int i = 0; i < text.length() + POSITIONS; i++) {
            pair = pair >>> CODE_BITS | code(i < text.length() ? Math.min(text.charAt(i), 0x80) : 0) << CODE_BITS;
            state = i == 0 ? -1 : state >>> Byte.SIZE | lacking[pair];
            if ((byte) state != -1) {
                return true;
            }
        }
        return false;
    }

    /** The codes of each two bytes, side by side in their sixteen bits. */
    private static long pairs(long word) {
        long codes = (word & (0x1F1F * LANES)) | ((word >>> 1) & (0x2020 * LANES));
        return (codes & (0x003F * LANES)) | ((codes >>> 2) & (0x0FC0 * LANES));
    }

    /** For four pairs in a row, each moved so that the bytes which speak of one place lie on each other. */
    private static long lookUp(int[] table, long even, long odd) {
        return lookUp(table, even)
                | lookUp(table, odd) << 8
                | lookUp(table, even >>> 16) << 16
                | lookUp(table, odd >>> 16) << 24;
    }

    private static long lookUp(int[] table, long pair) {
        // With the array's own length as the mask, the JIT leaves out the check of the index.
        return Integer.toUnsignedLong(table[(int) pair & (table.length - 1)]);
    }
}
