package io.plop.internal.render;

import io.plop.internal.mask.Holders;
import io.plop.internal.mask.Shape;
import io.plop.internal.text.Buffer;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Prints what has to be looked into. Arrays, collections and maps come out as the JDK would print them, but within the
 * buffer's limit and without secrets. An object with a {@link io.plop.Sensitive} field comes out as a record would.
 */
final class Structures {
    private static final int DEEPEST = 64;

    /** Beyond this, searching a text for each would take too long. */
    private static final int MOST_HOLDERS = 200;

    /** A shorter secret would be found all over a text. */
    private static final int SHORTEST_SOUGHT = 3;

    private final Renderers renderers;
    private final List<Object> open = new ArrayList<>();

    Structures(Renderers renderers) {
        this.renderers = renderers;
    }

    static boolean isContainer(Object value) {
        return value.getClass().isArray() || isStock(value);
    }

    private static boolean isStock(Object value) {
        return (value instanceof Collection<?> || value instanceof Map<?, ?>)
                && ToStrings.declarer(value).startsWith("java.util.");
    }

    void write(@Nullable Object value, Buffer out) {
        if (value == null || value instanceof String || value instanceof Number || renderers.hasRenderer(value)) {
            renderers.writeArgument(value, out);
        } else if (isContainer(value) || Shape.of(value.getClass()).hasSecrets()) {
            writeOpened(value, out);
        } else {
            writeOwnText(value, Objects.toString(value.toString()), out);
        }
    }

    /** Writes what {@code toString} or a renderer made of the value, less the secrets of the objects that it holds. */
    void writeOwnText(Object value, String ownText, Buffer out) {
        List<Object> holders = Holders.in(value, ownText.length());
        if (holders.size() > MOST_HOLDERS) {
            writeOpened(value, out);
            return;
        }
        String text = ownText;
        for (Object holder : holders) {
            String exposed = holder == value ? "" : textOf(holder);
            if (!exposed.isEmpty() && text.contains(exposed)) {
                Buffer masked = new Buffer().limitTo(renderers.limits().text());
                write(holder, masked);
                text = text.replace(exposed, masked.toString());
            }
        }
        // The text may also have been made through getters.
        for (Object holder : holders) {
            for (Field field : Shape.of(holder.getClass()).fields()) {
                Object secret = Shape.isSecret(field) ? Shape.read(field, holder) : null;
                String exposed =
                        secret == null ? "" : secret instanceof char[] chars ? new String(chars) : textOf(secret);
                if (exposed.length() >= SHORTEST_SOUGHT && text.contains(exposed)) {
                    text = text.replace(exposed, renderers.mask(secret));
                }
            }
        }
        out.append(text);
    }

    private static String textOf(Object value) {
        try {
            return Objects.toString(value.toString());
        } catch (RuntimeException | StackOverflowError notPartOfTheText) {
            return "";
        }
    }

    private void writeOpened(Object value, Buffer out) {
        if (open.size() == DEEPEST || open.stream().anyMatch(each -> each == value)) {
            out.append("[...]");
            return;
        }
        open.add(value);
        if (isStock(value) && locksItself(ToStrings.declarer(value))) {
            // As their own toString does.
            synchronized (value) {
                writeContent(value, out);
            }
        } else {
            writeContent(value, out);
        }
        open.remove(open.size() - 1);
    }

    private static boolean locksItself(String type) {
        return type.startsWith("java.util.Collections$Synchronized")
                || type.equals("java.util.Vector")
                || type.equals("java.util.Hashtable");
    }

    private void writeContent(Object value, Buffer out) {
        if (value instanceof Map<?, ?> map) {
            writeMap(map, out);
        } else if (value instanceof Collection<?> items) {
            writeCollection(items, out);
        } else if (value.getClass().isArray()) {
            writeArray(value, out);
        } else if (value instanceof Optional<?> optional) {
            write(optional.orElse(null), out.append("Optional["));
            out.append(']');
        } else {
            writeFields(value, out);
        }
    }

    private void writeMap(Map<?, ?> map, Buffer out) {
        String separator = "";
        out.append('{');
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            writeItem(entry.getKey(), map, "(this Map)", out.append(separator));
            boolean secret =
                    entry.getKey() instanceof String key && renderers.masker().hidesKey(key);
            writeItem(secret ? renderers.mask(entry.getValue()) : entry.getValue(), map, "(this Map)", out.append('='));
            separator = ", ";
        }
        out.append('}');
    }

    private void writeCollection(Collection<?> items, Buffer out) {
        String separator = "";
        out.append('[');
        for (Object item : items) {
            writeItem(item, items, "(this Collection)", out.append(separator));
            separator = ", ";
        }
        out.append(']');
    }

    private void writeItem(@Nullable Object item, Object owner, String ownerText, Buffer out) {
        if (item == owner) {
            out.append(ownerText);
        } else if (item != null && item.getClass().isArray() && !renderers.hasRenderer(item)) {
            out.append(Objects.toString(item));
        } else {
            write(item, out);
        }
    }

    private void writeArray(Object array, Buffer out) {
        out.append('[');
        for (int i = 0; i < Array.getLength(array); i++) {
            writeGuarded(Array.get(array, i), out.append(i == 0 ? "" : ", "));
        }
        out.append(']');
    }

    private void writeFields(Object value, Buffer out) {
        String separator = "";
        out.append(value.getClass().getSimpleName()).append('[');
        for (Field field : Shape.of(value.getClass()).fields()) {
            Object content = Shape.read(field, value);
            out.append(separator).append(field.getName()).append('=');
            if (Shape.isSecret(field) || renderers.masker().hidesKey(field.getName())) {
                out.append(renderers.mask(content));
            } else if (content != null
                    && content.getClass().getName().matches("org\\.hibernate\\..*|.*\\$HibernateProxy.*")) {
                // Printing it would run a query.
                out.append("...");
            } else {
                writeGuarded(content, out);
            }
            separator = ", ";
        }
        out.append(']');
    }

    private void writeGuarded(@Nullable Object value, Buffer out) {
        int start = out.length();
        int depth = open.size();
        try {
            write(value, out);
        } catch (RuntimeException | StackOverflowError failure) {
            open.subList(depth, open.size()).clear();
            out.truncate(start);
            out.append(renderers.failed(value, failure));
        }
    }
}
