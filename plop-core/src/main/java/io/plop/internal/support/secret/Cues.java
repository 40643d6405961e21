package io.plop.internal.support.secret;

import org.jspecify.annotations.Nullable;

/**
 * The first three characters of all that a rule can begin with. They give the few places in a text that are
 * worth a rule's time, at a cost that does not depend on the number of rules.
 *
 * @param <T> what a cue stands for
 */
final class Cues<T> {
    static final int LENGTH = 3;

    private static final int BITS = 5;
    private static final int KINDS = 1 << BITS;
    private static final int PAIRS = KINDS * KINDS;

    /** Each letter is a kind of its own, in either case. All that is not listed is of kind 0. */
    private static final byte[] KIND = new byte[256];

    /** For each kind, the set of its characters' codes. */
    private static final long[] CODES = new long[KINDS];

    /** One character of each kind. */
    private static final String ALPHABET = ":abcdefghijklmnopqrstuvwxyz0-_/\u0080";

    static {
        for (int c = 0; c < KIND.length; c++) {
            int like = c >= 0x80 ? 0x80 : Ascii.isDigit(c) ? '0' : c == ' ' ? '-' : c == '.' ? '_' : Ascii.lower(c);
            KIND[c] = (byte) Math.max(0, ALPHABET.indexOf(like));
            CODES[KIND[c]] |= 1L << CueFilter.code(c);
        }
    }

    /** A name may have a separator anywhere, and a template its placeholder. */
    private static final long ALWAYS_FOURTH = codes('-') | codes('_') | 1L << CueFilter.code(ScannedText.PLACEHOLDER);

    private final CueFilter filter = new CueFilter();

    /** By the kinds of their first two characters. */
    private final @Nullable Object[] chains = new Object[PAIRS];

    /** Whether a cue has such a character, which is several bytes. */
    private boolean goesBeyondAscii;

    /** A cue, and the next that starts as it does. */
    record Cue<T>(int kinds, T meaning, @Nullable Cue<T> next) {}

    /** Takes the bytes of a word, each as a {@code char}. One that is too short may be followed by anything. */
    void add(String word, T meaning) {
        if (word.length() < LENGTH) {
            for (int i = 0; i < ALPHABET.length(); i++) {
                add(word + ALPHABET.charAt(i), meaning);
            }
            return;
        }
        goesBeyondAscii |= hasMoreThanAscii(word);
        filter.add(
                1 + (word.charAt(1) + 2 * word.charAt(2)) % (CueFilter.BUCKETS - 1),
                codes(word.charAt(0)),
                codes(word.charAt(1)),
                codes(word.charAt(2)),
                // The fourth character keeps words such as "price" from the rules.
                word.length() == LENGTH ? CueFilter.ANY : codes(word.charAt(LENGTH)) | ALWAYS_FOURTH);
        chain(word, meaning);
    }

    /** For a digit, a dash or space, and more digits than a month or a day has. */
    void addDigitGroups(T meaning) {
        long digit = codes('0');
        filter.add(0, digit, codes('-'), digit, digit, digit);
        chain("0-0", meaning);
    }

    private void chain(String word, T meaning) {
        int kinds = kinds(word.charAt(0), word.charAt(1), word.charAt(2));
        chains[kinds >> BITS] = new Cue<>(kinds, meaning, chainOf(kinds));
    }

    /** A byte of a foreign letter stands for itself, as all of its kind together have every code. */
    private static long codes(char c) {
        return c > 0x80 ? 1L << CueFilter.code(c) : CODES[KIND[c]];
    }

    private static int kinds(int first, int second, int third) {
        return (KIND[first] << BITS | KIND[second]) << BITS | KIND[third];
    }

    static int kindsAt(ScannedText text, int at) {
        return kinds(text.at(at), text.at(at + 1), text.at(at + 2));
    }

    /** The cues among which those of these kinds are. */
    @SuppressWarnings("unchecked") // Only add puts them in.
    @Nullable
    Cue<T> chainOf(int kinds) {
        return (Cue<T>) chains[kinds >> BITS];
    }

    /** Where the next cue may start; {@code to} if none starts before that. */
    int next(byte[] text, int from, int to) {
        return filter.next(text, from, to);
    }

    /** Whether {@link #next} may find one in the text's bytes. */
    boolean occurIn(String text) {
        return filter.passes(text) || (goesBeyondAscii && hasMoreThanAscii(text));
    }

    private static boolean hasMoreThanAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return true;
            }
        }
        return false;
    }
}
