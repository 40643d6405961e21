package io.plop.internal.layout.pattern;

import io.plop.internal.support.text.Buffer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A conversion's padding and cutting, in code points.
 *
 * @param max the most that is kept, or 0 for no limit
 */
record Width(int min, boolean padsRight, int max, boolean keepsStart) {
    private static final Pattern SYNTAX = Pattern.compile("(?:(-?)(\\d{1,4}))?(?:\\.(-?)(\\d{1,7}))?");

    /**
     * Reads {@code -5.10} and the like.
     *
     * @param keepsStart which end {@code .10} keeps in this dialect; {@code .-10} keeps the other
     */
    static Width parse(String text, boolean keepsStart) {
        Matcher width = SYNTAX.matcher(text);
        if (!width.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a width such as 5, -5, .30 or -5.30");
        }
        return new Width(
                width.group(2) == null ? 0 : Integer.parseInt(width.group(2)),
                "-".equals(width.group(1)),
                width.group(4) == null ? 0 : Integer.parseInt(width.group(4)),
                keepsStart != "-".equals(width.group(3)));
    }

    List<PatternPart> applyTo(List<PatternPart> parts) {
        return min == 0 && max == 0 ? parts : List.of(PatternPart.rewriting(parts, this::fit));
    }

    private void fit(Buffer out, int start) {
        int length = out.codePoints(start);
        if (max == 0 || length <= max) {
            if (length < min) {
                out.insert(padsRight ? out.length() : start, ' ', min - length);
            }
        } else if (keepsStart) {
            out.truncate(out.skipCodePoints(start, max));
        } else {
            out.delete(start, out.skipCodePoints(start, length - max));
        }
    }
}
