package io.plop.internal.render;

import io.plop.internal.text.Buffer;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Prints arrays, and collections and maps that have the JDK's stock {@code toString}, as the JDK would. Doing it here
 * keeps a huge or endless one within the buffer's limit.
 */
final class Containers {
    private static final int DEEPEST = 64;
    private static final int MOST_LEFT_ALONE = 100;

    private final Renderers renderers;
    private final Buffer out;
    private final List<Object> open = new ArrayList<>();

    Containers(Renderers renderers, Buffer out) {
        this.renderers = renderers;
        this.out = out;
    }

    static boolean isStock(@Nullable Object value) {
        if (!(value instanceof Collection<?> || value instanceof Map<?, ?>)) {
            return false;
        }
        String declarer = ToStrings.declarer(value);
        return declarer.equals("java.util.AbstractCollection")
                || declarer.equals("java.util.AbstractMap")
                // The JDK's wrappers and concurrent collections print alike, and are left to do so while they are
                // small.
                || (declarer.startsWith("java.util.")
                        && (value instanceof Map<?, ?> map ? map.size() : ((Collection<?>) value).size())
                                > MOST_LEFT_ALONE);
    }

    void write(Object container) {
        if (open.size() == DEEPEST || open.stream().anyMatch(each -> each == container)) {
            out.append("[...]");
            return;
        }
        open.add(container);
        if (locksItself(ToStrings.declarer(container))) {
            // As their own toString does.
            synchronized (container) {
                writeItems(container);
            }
        } else {
            writeItems(container);
        }
        open.remove(open.size() - 1);
    }

    private void writeItems(Object container) {
        if (container instanceof Map<?, ?> map) {
            writeMap(map);
        } else if (container instanceof Collection<?> items) {
            writeCollection(items);
        } else {
            writeArray(container);
        }
    }

    private void writeMap(Map<?, ?> map) {
        String separator = "";
        out.append('{');
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            out.append(separator);
            writeItem(entry.getKey(), map, "(this Map)");
            out.append('=');
            writeItem(entry.getValue(), map, "(this Map)");
            separator = ", ";
        }
        out.append('}');
    }

    private void writeCollection(Collection<?> items) {
        String separator = "";
        out.append('[');
        for (Object item : items) {
            out.append(separator);
            writeItem(item, items, "(this Collection)");
            separator = ", ";
        }
        out.append(']');
    }

    private void writeItem(@Nullable Object item, Object owner, String ownerText) {
        if (item == owner) {
            out.append(ownerText);
        } else if (item != null && isStock(item)) {
            write(item);
        } else {
            out.append(Objects.toString(String.valueOf(item)));
        }
    }

    private void writeArray(Object array) {
        out.append('[');
        for (int i = 0; i < Array.getLength(array); i++) {
            Object item = Array.get(array, i);
            out.append(i == 0 ? "" : ", ");
            if (item != null && item.getClass().isArray() && !renderers.hasRenderer(item)) {
                write(item);
            } else {
                renderers.writeArgument(item, out);
            }
        }
        out.append(']');
    }

    private static boolean locksItself(String type) {
        return type.startsWith("java.util.Collections$Synchronized")
                || type.equals("java.util.Vector")
                || type.equals("java.util.Hashtable");
    }
}
