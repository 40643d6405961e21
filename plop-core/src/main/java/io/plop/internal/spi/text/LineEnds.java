package io.plop.internal.spi.text;

/** Adds or removes the line break that ends a text. It looks past colour codes: in {@code %cyan(%m%n)} one follows the break. */
public final class LineEnds {
    private static final byte ESCAPE = 0x1B;

    private LineEnds() {}

    /** Starts a new line, unless nothing has been written since {@code start} or a line has just ended. */
    public static void ensure(Buffer text, int start) {
        int end = beforeColorCodes(text.array(), start, text.length());
        if (end > start && text.array()[end - 1] != '\n') {
            text.newline();
        }
    }

    /** Removes the line breaks at the end of the text from {@code start} on, and returns whether there were any. */
    public static boolean strip(Buffer text, int start) {
        int end = beforeColorCodes(text.array(), start, text.length());
        int first = end;
        while (first > start && (text.array()[first - 1] == '\n' || text.array()[first - 1] == '\r')) {
            first--;
        }
        text.delete(first, end);
        return first < end;
    }

    /** Where the text between these positions ends, the colour codes at its end aside. */
    private static int beforeColorCodes(byte[] bytes, int start, int end) {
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
