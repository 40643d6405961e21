package io.plop.internal.support.secret;

/** Classes of the bytes of UTF-8 text. A byte beyond ASCII is in none of them. */
final class Ascii {
    private Ascii() {}

    static boolean isLower(int c) {
        return c >= 'a' && c <= 'z';
    }

    static boolean isUpper(int c) {
        return c >= 'A' && c <= 'Z';
    }

    static boolean isLetter(int c) {
        return isLower(c | 0x20);
    }

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    static boolean isAlphanumeric(int c) {
        return isLetter(c) || isDigit(c);
    }

    /** What joins the words of a key. */
    static boolean isJoiner(int c) {
        return c == '_' || c == '-' || c == '.';
    }

    static boolean isInKey(int c) {
        return isAlphanumeric(c) || isJoiner(c);
    }

    static boolean isQuote(int c) {
        return c == '"' || c == '\'';
    }

    static boolean isAnyOf(String characters, int c) {
        return characters.indexOf(c) >= 0;
    }

    static int lower(int c) {
        return isUpper(c) ? c | 0x20 : c;
    }
}
