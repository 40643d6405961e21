package io.plop.internal.layout.pattern;

import io.plop.internal.layout.time.Dialect;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Columns;
import io.plop.internal.spi.text.LineBreaks;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A conversion's padding and cutting.
 *
 * @param inUtf16 whether it counts {@code char}s, as Logback does, and not code points
 */
record Width(int min, boolean padsRight, int max, boolean keepsStart, boolean inUtf16) {
    private static final Pattern SYNTAX = Pattern.compile("(?:(-?)(\\d{1,4}))?(?:\\.(-?)(\\d{1,9}))?");
    private static final int UNLIMITED = Integer.MAX_VALUE;

    /** Reads {@code -5.10} and the like. In log4php {@code .10} keeps the start, and {@code .0} is no limit. */
    static Width parse(String text, Dialect dialect) {
        Matcher width = SYNTAX.matcher(text);
        if (!width.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a width such as 5, -5, .30 or -5.30");
        }
        boolean isPhp = dialect == Dialect.LOG4PHP;
        int max = width.group(4) == null ? UNLIMITED : Integer.parseInt(width.group(4));
        return new Width(
                width.group(2) == null ? 0 : Integer.parseInt(width.group(2)),
                "-".equals(width.group(1)),
                max == 0 && isPhp ? UNLIMITED : max,
                isPhp != "-".equals(width.group(3)),
                dialect == Dialect.LOGBACK);
    }

    List<PatternPart> applyTo(List<PatternPart> parts, LineBreaks lineBreaks) {
        return min == 0 && max == UNLIMITED
                ? parts
                : List.of(PatternPart.converting(parts, lineBreaks, (event, out, start) -> fit(out, start)));
    }

    private void fit(Buffer out, int start) {
        int length = inUtf16 ? Columns.utf16Length(out, start) : Columns.codePoints(out, start);
        if (length <= max) {
            if (length < min) {
                out.insert(padsRight ? out.length() : start, ' ', min - length);
            }
        } else if (keepsStart) {
            out.truncate(skip(out, start, max));
        } else {
            out.delete(start, skip(out, start, length - max));
        }
    }

    private int skip(Buffer out, int start, int count) {
        return inUtf16 ? Columns.skipUtf16(out, start, count) : Columns.skipCodePoints(out, start, count);
    }
}
