package io.plop.internal.spi.text;

import java.util.Iterator;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The mark for text that was too long. */
public final class Truncation {
    public static final String MARK = "...[truncated]";

    private Truncation() {}

    /** The text, or at most its first {@code most} characters and the mark. */
    public static String to(int most, String text) {
        if (text.length() <= most || text.length() <= MARK.length()) {
            return text;
        }
        return text.substring(0, most > 0 && Character.isHighSurrogate(text.charAt(most - 1)) ? most - 1 : most) + MARK;
    }

    /** The parts joined, without ever holding much more than {@code most} characters. */
    public static String join(int most, String separator, Stream<String> parts) {
        StringJoiner joined = new StringJoiner(separator);
        for (Iterator<String> each = parts.iterator(); each.hasNext() && joined.length() <= most; ) {
            joined.add(to(most, each.next()));
        }
        return to(most, joined.toString());
    }
}
