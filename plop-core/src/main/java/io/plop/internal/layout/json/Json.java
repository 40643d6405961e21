package io.plop.internal.layout.json;

import io.plop.internal.render.Copied;
import io.plop.internal.render.Renderers;
import io.plop.internal.render.ValueCopy;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.JsonText;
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
final class Json {
    private static final int MOST_UNDERSCORES = 8;
    private static final Pattern SUFFIX = Pattern.compile("_*+|_{" + MOST_UNDERSCORES + "}\\d++");

    private Json() {}

    /** The bytes of {@code "name":}. */
    static byte[] name(String name) {
        Buffer out = new Buffer(32);
        JsonText.writeString(name, out);
        return out.appendByte(':').copy(0);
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
            JsonText.writeString(text, out);
        } else if (value instanceof Copied && value instanceof Map<?, ?> map) {
            out.append('{');
            Set<String> names = new HashSet<>();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                JsonText.writeString(unique(String.valueOf(entry.getKey()), names::add), JsonText.separate(out));
                write(entry.getValue(), renderers, flagsObjects, out.append(':'));
            }
            out.append('}');
        } else if (value instanceof Copied && value instanceof List<?> items) {
            out.append('[');
            items.forEach(item -> write(item, renderers, flagsObjects, JsonText.separate(out)));
            out.append(']');
        } else if (value == null || (isLiteral(value) && !renderers.hasRenderer(value))) {
            renderers.writeArgument(value, out);
        } else {
            int start = JsonText.beginString(out);
            renderers.writeArgument(value, out);
            // An empty text must stay as it is, for omit-empty to know it.
            boolean flags = flagsObjects && out.length() > start;
            JsonText.endString(start, out);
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
