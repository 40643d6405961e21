package io.plop.internal.spi.text;

/** Measures the text in a {@link Buffer} in code points or in {@code char}s, for widths and cuts. */
public final class Columns {
    private Columns() {}

    /** How many code points there are from {@code start} on. */
    public static int codePoints(Buffer text, int start) {
        int count = 0;
        for (int i = start; i < text.length(); i++) {
            count += Utf8.isContinuation(text.array()[i]) ? 0 : 1;
        }
        return count;
    }

    /** The position {@code count} code points after {@code start}. */
    public static int skipCodePoints(Buffer text, int start, int count) {
        int at = start;
        for (int skipped = 0; skipped < count && at < text.length(); skipped++) {
            do {
                at++;
            } while (at < text.length() && Utf8.isContinuation(text.array()[at]));
        }
        return at;
    }

    /** How many of Java's {@code char}s there are from {@code start} on. */
    public static int utf16Length(Buffer text, int start) {
        int count = 0;
        for (int i = start; i < text.length(); i++) {
            count += Utf8.charsOf(text.array()[i]);
        }
        return count;
    }

    /** The position {@code count} {@code char}s after {@code start}, or one fewer where that would split a pair. */
    public static int skipUtf16(Buffer text, int start, int count) {
        int at = start;
        for (int left = count; at < text.length() && Utf8.charsOf(text.array()[at]) <= left; at++) {
            left -= Utf8.charsOf(text.array()[at]);
        }
        return at;
    }
}
