package io.plop.internal.spi.text;

import org.jspecify.annotations.Nullable;

/** Writes the strings and commas of JSON. */
public final class JsonText {
    private static final Escaper STRINGS = new Escaper("\"\\") {
        @Override
        protected void appendEscaped(int codePoint, int next, Buffer out) {
            if (Character.isISOControl(codePoint) || codePoint == 0x2028 || codePoint == 0x2029) {
                appendBackslashed(codePoint, out);
            } else {
                appendUnchanged(codePoint, codePoint == '"' || codePoint == '\\' ? out.append('\\') : out);
            }
        }
    };

    private JsonText() {}

    /** Opens a string, whose raw text is then written, and returns what {@link #endString} needs. */
    public static int beginString(Buffer out) {
        return out.appendByte('"').length();
    }

    public static void endString(int start, Buffer out) {
        STRINGS.escape(out, start);
        out.appendByte('"');
    }

    public static void writeString(@Nullable String text, Buffer out) {
        if (text == null) {
            out.append("null");
        } else {
            STRINGS.write(text, out.appendByte('"'));
            out.appendByte('"');
        }
    }

    public static void writeString(Buffer text, Buffer out) {
        // The source is scanned and not the copy, as the processor stalls on bytes that it has only just stored.
        boolean clean = STRINGS.isClean(text, 0);
        int start = beginString(out);
        out.append(text);
        if (!clean) {
            STRINGS.escape(out, start);
        }
        out.appendByte('"');
    }

    /** Writes a comma, unless this is the first thing in its object or array. */
    public static Buffer separate(Buffer out) {
        byte last = out.array()[out.length() - 1];
        return last == '{' || last == '[' ? out : out.appendByte(',');
    }
}
