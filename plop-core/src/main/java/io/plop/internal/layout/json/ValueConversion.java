package io.plop.internal.layout.json;

import io.plop.internal.layout.EventWriter;
import io.plop.internal.render.Renderers;
import io.plop.internal.render.ValueCopy;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.JsonReader;
import io.plop.internal.spi.text.JsonText;
import java.util.List;

/** The choices of {@code as}, which turn a text into a JSON value. The text is the end of the buffer, and is replaced. */
enum ValueConversion {
    STRING,
    LONG,
    DOUBLE,
    BOOLEAN,
    TRUTHY,
    JSON,
    LINES,
    NULL_IF_EMPTY;

    /** Up to this many digits, and ten to this power, are exact in a double. */
    private static final int EXACT_DIGITS = 15;

    /** Writes the text as the first of the conversions that fits it, and as null if none does. */
    static EventWriter of(EventWriter text, List<ValueConversion> choices, Omit omit) {
        ValueConversion[] inTurn = choices.toArray(ValueConversion[]::new);
        return (event, out) -> {
            int start = out.length();
            text.write(event, out);
            for (ValueConversion each : inTurn) {
                if (each.apply(out, start, omit, event.renderers())) {
                    return;
                }
            }
            replace(out, start).append("null");
        };
    }

    /** Returns false, and leaves the text, if it is not of this kind. */
    boolean apply(Buffer out, int start, Omit omit, Renderers renderers) {
        boolean isEmpty = out.length() == start;
        return switch (this) {
            case STRING -> {
                out.insert(start, '"', 1);
                JsonText.endString(start + 1, out);
                yield true;
            }
            case LONG -> toLong(out, start);
            case DOUBLE -> toDouble(out, start);
            case BOOLEAN -> (is("true", out, start) || is("false", out, start)) && toTruth(out, start);
            case TRUTHY -> !isEmpty && toTruth(out, start);
            case JSON -> !isEmpty && toJson(out, start, omit, renderers);
            case LINES -> {
                Json.writeValue(out.cut(start).split("\r?\n"), renderers, out);
                yield true;
            }
            case NULL_IF_EMPTY -> {
                out.append(isEmpty ? "null" : "");
                yield isEmpty;
            }
        };
    }

    private static Buffer replace(Buffer out, int start) {
        out.truncate(start);
        return out;
    }

    private static int afterSign(Buffer out, int start) {
        return start < out.length() && (out.array()[start] == '-' || out.array()[start] == '+') ? start + 1 : start;
    }

    /** The JDK's parsers need a string, and a line must allocate nothing. */
    private static boolean toLong(Buffer out, int start) {
        int first = afterSign(out, start);
        // Summed as a negative number, so that Long.MIN_VALUE fits.
        long negated = 0;
        for (int at = first; at < out.length(); at++) {
            int digit = out.array()[at] - '0';
            if (digit < 0 || digit > 9 || negated < (Long.MIN_VALUE + digit) / 10) {
                return false;
            }
            negated = negated * 10 - digit;
        }
        if (first == out.length() || (negated == Long.MIN_VALUE && out.array()[start] != '-')) {
            return false;
        }
        long value = out.array()[start] == '-' ? negated : -negated;
        replace(out, start).appendNumber(value);
        return true;
    }

    /** A short decimal is one exact division, and needs no string. */
    private static boolean toDouble(Buffer out, int start) {
        long digits = 0;
        long divisor = 0;
        int count = 0;
        for (int at = afterSign(out, start); at < out.length(); at++) {
            byte c = out.array()[at];
            if (c == '.' && divisor == 0) {
                divisor = 1;
            } else if (c >= '0' && c <= '9' && count++ < EXACT_DIGITS) {
                digits = digits * 10 + (c - '0');
                divisor *= 10;
            } else {
                return count > 0 && toLongDouble(out, start);
            }
        }
        if (count > 0) {
            double value = (double) digits / (double) Math.max(1, divisor);
            double signed = out.array()[start] == '-' ? -value : value;
            replace(out, start).appendDouble(signed);
        }
        return count > 0;
    }

    private static boolean toLongDouble(Buffer out, int start) {
        String text = out.cut(start);
        if (text.matches("[-+]?\\d*+\\.?\\d*+([eE][-+]?\\d++)?") && Double.isFinite(Double.parseDouble(text))) {
            out.appendDouble(Double.parseDouble(text));
            return true;
        }
        out.append(text);
        return false;
    }

    private static boolean toTruth(Buffer out, int start) {
        boolean truth = is("true", out, start) || is("yes", out, start) || is("y", out, start) || is("1", out, start);
        replace(out, start).append(truth ? "true" : "false");
        return true;
    }

    private static boolean is(String word, Buffer out, int start) {
        boolean same = out.length() - start == word.length();
        for (int i = 0; same && i < word.length(); i++) {
            same = Character.toLowerCase(out.array()[start + i]) == word.charAt(i);
        }
        return same;
    }

    private static boolean toJson(Buffer out, int start, Omit omit, Renderers renderers) {
        // Most text that is not JSON shows it at once.
        if ("{[\"-0123456789 \t\r\n".indexOf(out.array()[start]) < 0
                && !is("true", out, start)
                && !is("false", out, start)
                && !is("null", out, start)) {
            return false;
        }
        String text = out.cut(start);
        try {
            Json.writeValue(ValueCopy.masked("", omit.prune(JsonReader.read(text)), renderers), renderers, out);
            return true;
        } catch (JsonReader.Malformed notJson) {
            out.append(text);
            return false;
        }
    }
}
