package io.plop.internal.layout.json;

import io.plop.internal.render.Renderers;
import io.plop.internal.render.ValueCopy;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Escaper;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes values as JSON, valid whatever they are. */
public final class Json {
    private static final int MOST_UNDERSCORES = 8;
    private static final Pattern SUFFIX = Pattern.compile("_*+|_{" + MOST_UNDERSCORES + "}\\d++");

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

    private Json() {}

    /** Opens a string, whose raw text is then written, and returns what {@link #endString} needs. */
    static int beginString(Buffer out) {
        return out.appendByte('"').length();
    }

    static void endString(int start, Buffer out) {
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

    static void writeString(Buffer text, Buffer out) {
        // The source is scanned and not the copy, as the processor stalls on bytes that it has only just stored.
        boolean clean = STRINGS.isClean(text, 0);
        int start = beginString(out);
        out.append(text);
        if (!clean) {
            STRINGS.escape(out, start);
        }
        out.appendByte('"');
    }

    /** The bytes of {@code "name":}. */
    static byte[] name(String name) {
        Buffer out = new Buffer(32);
        writeString(name, out);
        return out.appendByte(':').copy(0);
    }

    /** Writes a comma, unless this is the first thing in its object or array. */
    public static Buffer separate(Buffer out) {
        byte last = out.array()[out.length() - 1];
        return last == '{' || last == '[' ? out : out.appendByte(',');
    }

    /** Numbers, booleans and null keep their type; maps, arrays and iterables nest; the rest is text. */
    static void writeValue(@Nullable Object value, Renderers renderers, Buffer out) {
        writeValue(value, renderers, false, out);
    }

    /** With {@code flagsObjects}, {@link JsonMasks} can tell the text of an object from a string. */
    static void writeValue(@Nullable Object value, Renderers renderers, boolean flagsObjects, Buffer out) {
        write(ValueCopy.forJson(value, renderers), renderers, flagsObjects, out);
    }

    private static void write(@Nullable Object value, Renderers renderers, boolean flagsObjects, Buffer out) {
        if (value instanceof String text) {
            writeString(text, out);
        } else if (value instanceof ValueCopy.Copied && value instanceof Map<?, ?> map) {
            out.append('{');
            Set<String> names = new HashSet<>();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                writeString(unique(String.valueOf(entry.getKey()), names::add), separate(out));
                write(entry.getValue(), renderers, flagsObjects, out.append(':'));
            }
            out.append('}');
        } else if (value instanceof ValueCopy.Copied && value instanceof List<?> items) {
            out.append('[');
            items.forEach(item -> write(item, renderers, flagsObjects, separate(out)));
            out.append(']');
        } else if (value == null || (isLiteral(value) && !renderers.hasRenderer(value))) {
            renderers.writeArgument(value, out);
        } else {
            int start = beginString(out);
            renderers.writeArgument(value, out);
            // An empty text must stay as it is, for omit-empty to know it.
            boolean flags = flagsObjects && out.length() > start;
            endString(start, out);
            if (flags) {
                out.insert(start - 1, JsonMasks.OBJECTS_TEXT, 1);
            }
        }
    }

    private static boolean isLiteral(Object value) {
        if (value instanceof Double || value instanceof Float) {
            return Double.isFinite(((Number) value).doubleValue());
        }
        // Any other number's toString() may give anything.
        return value instanceof Integer
                || value instanceof Long
                || value instanceof Boolean
                || value instanceof Short
                || value instanceof Byte
                || value.getClass() == BigDecimal.class
                || value.getClass() == BigInteger.class
                || value.getClass() == AtomicInteger.class
                || value.getClass() == AtomicLong.class;
    }

    /** The one rule for a name that is taken: underscores are added until it is free. */
    static String unique(String name, Predicate<String> isFree) {
        int clash = 0;
        while (!isFree.test(alternative(name, clash))) {
            clash++;
        }
        return alternative(name, clash);
    }

    /** Whether {@link #alternative} can make that of the name. */
    static boolean isAlternative(String written, String name) {
        return written.equals(name)
                || (written.startsWith(name)
                        && SUFFIX.matcher(written.substring(name.length())).matches());
    }

    /** The name after that many clashes. Past eight a number counts on, or a key's repeats would cost their square. */
    static String alternative(String name, int clashes) {
        // Lone surrogates are all written alike, so names that differ only in them are the same name.
        return new Buffer(name.length()).append(name)
                + "_".repeat(Math.min(clashes, MOST_UNDERSCORES))
                + (clashes > MOST_UNDERSCORES ? clashes : "");
    }
}
