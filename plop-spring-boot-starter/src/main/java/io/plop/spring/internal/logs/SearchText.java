package io.plop.spring.internal.logs;

import java.nio.charset.Charset;
import java.util.Arrays;

/** Plain text to find in bytes, in any case of ASCII letters, by Horspool's algorithm. The empty text is everywhere. */
final class SearchText {
    private static final byte[] FOLDED = new byte[256];

    static {
        for (int each = 0; each < FOLDED.length; each++) {
            FOLDED[each] = (byte) (each >= 'A' && each <= 'Z' ? Character.toLowerCase(each) : each);
        }
        FOLDED[StoredEvent.END_OF_KEY] = '=';
    }

    private final byte[] text;

    /** How far the text may move on, by the byte that its last one stands over. */
    private final int[] shifts = new int[256];

    SearchText(String wanted, Charset charset) {
        text = wanted.getBytes(charset);
        int[] byFolded = new int[256];
        Arrays.fill(byFolded, text.length);
        for (int i = 0; i < text.length; i++) {
            text[i] = FOLDED[text[i] & 0xFF];
            if (i < text.length - 1) {
                byFolded[text[i] & 0xFF] = text.length - 1 - i;
            }
        }
        Arrays.setAll(shifts, each -> byFolded[FOLDED[each] & 0xFF]);
    }

    /** Where it first starts in that range, or -1. */
    int indexIn(byte[] bytes, int from, int to) {
        int last = text.length - 1;
        if (last < 0) {
            return from < to ? from : -1;
        }
        for (int at = from + last; at < to; at += shifts[bytes[at] & 0xFF]) {
            int matched = 0;
            while (FOLDED[bytes[at - matched] & 0xFF] == text[last - matched]) {
                if (matched++ == last) {
                    return at - last;
                }
            }
        }
        return -1;
    }
}
