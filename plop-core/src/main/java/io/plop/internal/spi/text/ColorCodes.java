package io.plop.internal.spi.text;

/** Finds ANSI colour codes, which take no room on a line: in {@code %cyan(%m%n)} one follows the line's end. */
final class ColorCodes {
    private static final byte ESCAPE = 0x1B;

    private ColorCodes() {}

    /** Where the text between these positions ends, the colour codes at its end aside. */
    static int before(byte[] bytes, int start, int end) {
        int textEnd = end;
        while (textEnd > start && bytes[textEnd - 1] == 'm') {
            int at = textEnd - 2;
            while (at > start && (bytes[at] == ';' || (bytes[at] >= '0' && bytes[at] <= '9'))) {
                at--;
            }
            if (at <= start || bytes[at] != '[' || bytes[at - 1] != ESCAPE) {
                break;
            }
            textEnd = at - 1;
        }
        return textEnd;
    }
}
