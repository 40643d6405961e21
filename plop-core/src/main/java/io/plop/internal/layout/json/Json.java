package io.plop.internal.layout.json;

import io.plop.internal.render.Renderers;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.Escaper;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes values as JSON, valid whatever they are. */
final class Json {
    private static final int DEEPEST = 32;
    private static final int MOST_ITEMS = 10_000;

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

    private final Renderers renderers;
    private final Buffer out;
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private int itemsLeft = MOST_ITEMS;

    private Json(Renderers renderers, Buffer out) {
        this.renderers = renderers;
        this.out = out;
    }

    /** Opens a string, whose raw text is then written, and returns what {@link #endString} needs. */
    static int beginString(Buffer out) {
        return out.appendByte('"').length();
    }

    static void endString(int start, Buffer out) {
        STRINGS.escape(out, start);
        out.appendByte('"');
    }

    static void writeString(@Nullable String text, Buffer out) {
        if (text == null) {
            out.append("null");
        } else {
            STRINGS.write(text, out.appendByte('"'));
            out.appendByte('"');
        }
    }

    static void writeString(Buffer text, Buffer out) {
        // Read where it has lain for a while: the processor would stall on bytes that it has only just stored.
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
    static Buffer separate(Buffer out) {
        byte last = out.array()[out.length() - 1];
        return last == '{' || last == '[' ? out : out.appendByte(',');
    }

    /** Numbers, booleans and null keep their type; maps, arrays and iterables nest; the rest is text. */
    static void writeValue(@Nullable Object value, Renderers renderers, Buffer out) {
        if (value instanceof String text) {
            writeString(text, out);
        } else if (nests(value, renderers)) {
            new Json(renderers, out).write(value);
        } else if (value == null || (isLiteral(value) && !renderers.hasRenderer(value))) {
            renderers.writeArgument(value, out);
        } else {
            int start = beginString(out);
            renderers.writeArgument(value, out);
            endString(start, out);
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

    private static boolean nests(@Nullable Object value, Renderers renderers) {
        if (value == null || value instanceof String || value instanceof Number || value instanceof Throwable) {
            return false;
        }
        boolean isContainer = value instanceof Map<?, ?>
                || value.getClass().isArray()
                || (value instanceof Iterable<?> && !(value instanceof Path));
        return isContainer && !renderers.hasRenderer(value);
    }

    private void write(@Nullable Object value) {
        if (value == null || !nests(value, renderers)) {
            writeValue(value, renderers, out);
        } else if (open.size() == DEEPEST || !open.add(value)) {
            out.append("\"...\"");
        } else {
            int start = out.length();
            try {
                if (value instanceof Map<?, ?> map) {
                    writeObject(map);
                } else if (value instanceof Iterable<?> items) {
                    writeArray(items.iterator());
                } else {
                    writeArray(IntStream.range(0, Array.getLength(value))
                            .mapToObj(i -> Array.get(value, i))
                            .iterator());
                }
            } catch (RuntimeException failure) {
                out.truncate(start);
                writeString(renderers.failed(value, failure), out);
            }
            open.remove(value);
        }
    }

    private void writeObject(Map<?, ?> map) {
        out.append('{');
        Set<String> names = new HashSet<>();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            boolean cut = itemsLeft-- <= 0;
            writeString(unique(cut ? "..." : renderers.text(entry.getKey()), names::add), separate(out));
            out.append(':');
            write(cut ? "..." : entry.getValue());
            if (cut) {
                break;
            }
        }
        out.append('}');
    }

    private void writeArray(Iterator<?> items) {
        out.append('[');
        boolean cut = false;
        while (!cut && items.hasNext()) {
            cut = itemsLeft-- <= 0;
            separate(out);
            write(cut ? "..." : items.next());
        }
        out.append(']');
    }

    /** The one rule for a name that is taken: underscores are added until it is free. */
    static String unique(String name, Predicate<String> isFree) {
        // Lone surrogates are all written alike, so names that differ only in them are the same name.
        String candidate = new Buffer(name.length()).append(name).toString();
        while (!isFree.test(candidate)) {
            candidate += "_";
        }
        return candidate;
    }
}
