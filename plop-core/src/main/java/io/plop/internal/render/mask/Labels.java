package io.plop.internal.render.mask;

import io.plop.internal.support.secret.Passwords;

/** Looks for a field's name where a text uses it as a label, as in {@code pin=}, {@code pin='} and {@code "pin": "}. */
public final class Labels {
    /** What may stand between a name and its value. */
    private static final int LONGEST_GAP = 8;

    private Labels() {}

    public static boolean has(String text, String name) {
        return valueAfter(text, name, 0) >= 0;
    }

    /** Whether it labels something that has not been masked. */
    static boolean hasUnmasked(String text, String name) {
        int value = valueAfter(text, name, 0);
        while (value >= 0
                && text.startsWith(Passwords.HIDDEN, value)
                && !isInWord(text, value + Passwords.HIDDEN.length())) {
            value = valueAfter(text, name, value);
        }
        return value >= 0;
    }

    /** The place after the next such label's sign, or -1. */
    private static int valueAfter(String text, String name, int from) {
        for (int at = text.indexOf(name, from); at >= 0; at = text.indexOf(name, at + 1)) {
            int sign = skip("\\\"' ", text, at + name.length());
            if (!isInWord(text, at - 1) && (text.startsWith("=", sign) || text.startsWith(":", sign))) {
                return skip("\"' ", text, sign + 1);
            }
        }
        return -1;
    }

    private static int skip(String characters, String text, int from) {
        int at = from;
        while (at < Math.min(text.length(), from + LONGEST_GAP) && characters.indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return at;
    }

    /** Whether the value that starts there has that label. */
    static boolean isBefore(String text, int value, String name) {
        boolean sign = false;
        int end = value;
        for (; end > 0 && value - end < LONGEST_GAP && "=: \"'".indexOf(text.charAt(end - 1)) >= 0; end--) {
            sign |= "=:".indexOf(text.charAt(end - 1)) >= 0;
        }
        return sign && text.startsWith(name, end - name.length()) && !isInWord(text, end - name.length() - 1);
    }

    static boolean isInWord(String text, int at) {
        return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
    }
}
