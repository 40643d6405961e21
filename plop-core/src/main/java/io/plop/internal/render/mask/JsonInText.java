package io.plop.internal.render.mask;

import io.plop.internal.spi.text.Buffer;
import io.plop.internal.support.secret.Passwords;

/** Keeps the JSON in a text valid when a whole value without quotes is hidden, such as a number or an array. */
final class JsonInText {
    private static final int LONGEST_GAP = 64;

    private JsonInText() {}

    /**
     * @param before the text up to the secret
     * @param next the byte after it
     */
    static String inPlaceOf(String secret, String mask, Buffer before, int next) {
        byte[] bytes = before.array();
        int colon = lastVisible(bytes, before.length());
        int closing = colon > 0 && bytes[colon] == ':' ? lastVisible(bytes, colon) : -1;
        if (closing < 0 || bytes[closing] != '"' || (next > ' ' && ",}]\\".indexOf(next) < 0)) {
            return mask;
        }
        // JSON inside a JSON string has its quotes escaped.
        int escapes = 0;
        while (escapes < Math.min(closing, LONGEST_GAP) && bytes[closing - escapes - 1] == '\\') {
            escapes++;
        }
        String quote = "\\".repeat(escapes) + '"';
        String string = quote + mask + quote;
        return secret.startsWith("[")
                ? "[" + string + "]"
                : secret.startsWith("{") ? "{" + quote + Passwords.HIDDEN + quote + ":" + string + "}" : string;
    }

    private static int lastVisible(byte[] bytes, int end) {
        int at = end - 1;
        while (at >= Math.max(0, end - LONGEST_GAP) && bytes[at] >= 0 && bytes[at] <= ' ') {
            at--;
        }
        return at;
    }
}
