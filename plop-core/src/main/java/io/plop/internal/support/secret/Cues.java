package io.plop.internal.support.secret;

import org.jspecify.annotations.Nullable;

/**
 * The first three characters of all that a rule can begin with. One table of them finds the few places in a text that
 * are worth a rule's time, at a cost that does not depend on the number of rules.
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

    /** One character of each kind. */
    private static final String ALPHABET = ":abcdefghijklmnopqrstuvwxyz0-_/\u0080";

    static {
        for (int c = 0; c < KIND.length; c++) {
            int like = c >= 0x80 ? 0x80 : Ascii.isDigit(c) ? '0' : c == ' ' ? '-' : c == '.' ? '_' : Ascii.lower(c);
            KIND[c] = (byte) Math.max(0, ALPHABET.indexOf(like));
        }
    }

    /** A name may have a separator anywhere, and a template its placeholder. */
    private static final int ALWAYS_FOURTH = 1 << KIND['-'] | 1 << KIND['_'] | 1 << KIND[ScannedText.PLACEHOLDER];

    /** For each two kinds, a bit for each kind that completes a cue. */
    private final int[] thirds = new int[PAIRS];

    /** For a cue's last two kinds, a bit for each kind that may follow. It keeps words such as "price" from the rules. */
    private final int[] fourths = new int[PAIRS];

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
        int kinds = kinds(word.charAt(0), word.charAt(1), word.charAt(2));
        goesBeyondAscii |= word.charAt(0) >= 0x80 || word.charAt(1) >= 0x80;
        thirds[kinds >> BITS] |= 1 << (kinds & (KINDS - 1));
        fourths[kinds & (PAIRS - 1)] |= word.length() == LENGTH ? -1 : 1 << KIND[word.charAt(LENGTH)] | ALWAYS_FOURTH;
        chains[kinds >> BITS] = new Cue<>(kinds, meaning, chainOf(kinds));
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

    /** Where the next cue starts that lies wholly in that part; {@code to} if there is none. */
    int next(byte[] text, int from, int to) {
        if (to - from < LENGTH) {
            return to;
        }
        int[] table = thirds;
        int pair = KIND[text[from] & 0xFF] << BITS | KIND[text[from + 1] & 0xFF];
        for (int i = from + 2; i < to; i++) {
            int kind = KIND[text[i] & 0xFF];
            boolean isCue = (table[pair & (PAIRS - 1)] >>> kind & 1) != 0;
            pair = pair << BITS | kind;
            if (isCue && (i + 1 == to || goesOn(pair, text, i, to))) {
                return i - 2;
            }
        }
        return to;
    }

    private boolean goesOn(int pair, byte[] text, int last, int to) {
        if (Ascii.isDigit(text[last]) && text[last - 1] == '-' && Ascii.isDigit(text[last - 2])) {
            // The cue of a card's groups. The next has four digits, unlike a month, a day or most parts of a UUID.
            int next = last + 1;
            while (next < to && next <= last + 3 && Ascii.isDigit(text[next])) {
                next++;
            }
            return next == to || next > last + 3;
        }
        return (fourths[pair & (PAIRS - 1)] >>> KIND[text[last + 1] & 0xFF] & 1) != 0;
    }

    /** Whether {@link #next} may find one in the text's bytes, if more follow them. */
    boolean occurIn(String text) {
        int pair = 0;
        for (int i = 0; i < text.length() + LENGTH - 1; i++) {
            int c = i < text.length() ? text.charAt(i) : 0;
            int kind = KIND[Math.min(c, 0x80)];
            if ((thirds[pair & (PAIRS - 1)] >>> kind & 1) != 0 || (c >= 0x80 && goesBeyondAscii)) {
                return true;
            }
            pair = pair << BITS | kind;
        }
        return false;
    }
}
