package io.plop.internal.render;

import io.plop.internal.render.mask.Shape;
import io.plop.internal.support.text.Buffer;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.Vector;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Prints what has to be looked into. Arrays, collections and maps come out as the JDK would print them, but within the
 * buffer's limit and without secrets. An object with a {@link io.plop.Sensitive} field comes out as a record would.
 */
final class Structures {
    private static final int DEEPEST = 64;

    private static final int MOST_KEYS = 10_000;

    private static final Pattern LAZY = Pattern.compile("org\\.hibernate\\..*|.*\\$HibernateProxy.*");

    private final Renderers renderers;
    private final List<Object> open = new ArrayList<>(0);

    /** The objects that have been printed by their fields. Following every path through a graph would never end. */
    private @Nullable Set<Object> expanded;

    private int fieldDepth;

    Structures(Renderers renderers) {
        this.renderers = renderers;
    }

    private static boolean isStock(Object value) {
        return (value instanceof Collection<?>
                        || value instanceof Map<?, ?>
                        || value instanceof Map.Entry<?, ?>
                        || value instanceof Optional<?>)
                && ToStrings.declarer(value).startsWith("java.util.");
    }

    /** Whether its own {@code toString} would lock it. */
    static boolean locksItself(Object value) {
        return value instanceof Vector<?>
                || value instanceof Hashtable<?, ?>
                || value.getClass().getName().startsWith("java.util.Collections$Synchronized");
    }

    void write(@Nullable Object value, Buffer out) {
        if (value == null || value instanceof String || (value instanceof Number && !renderers.hasRenderer(value))) {
            renderers.writeArgument(value, out);
        } else if (open.size() == DEEPEST || isOpen(value)) {
            out.append("[...]");
        } else {
            open.add(value);
            try {
                writeOpen(value, out);
            } finally {
                open.remove(open.size() - 1);
            }
        }
    }

    private boolean isOpen(Object value) {
        for (Object each : open) {
            if (each == value) {
                return true;
            }
        }
        return false;
    }

    private void writeOpen(Object value, Buffer out) {
        String rendered = renderers.byOwnRenderer(value);
        if (rendered != null) {
            writeOwnText(value, rendered, out);
        } else if (Shape.of(value.getClass()).hasSecrets()) {
            writeFields(value, out);
        } else if (isStock(value) && locksItself(value)) {
            synchronized (value) {
                writeContent(value, out);
            }
        } else if (value.getClass().isArray() || isStock(value) || hasSecretKey(value)) {
            writeContent(value, out);
        } else {
            writeOwnText(value, Objects.toString(value.toString()), out);
        }
    }

    private boolean hasSecretKey(Object value) {
        return value instanceof Map<?, ?> map
                && map.entrySet().stream()
                        .limit(MOST_KEYS)
                        .anyMatch(entry -> renderers.masker().hidesEntry(entry.getKey()));
    }

    void writeOwnText(Object value, String text, Buffer out) {
        OwnText.write(value, text, renderers, this::write, out);
    }

    private void writeContent(Object value, Buffer out) {
        if (value instanceof Map<?, ?> map) {
            writeMap(map, out);
        } else if (value instanceof Collection<?> items) {
            writeCollection(items, out);
        } else if (value.getClass().isArray()) {
            writeArray(value, out);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            writeEntry(entry, value, out);
        } else if (value instanceof Optional<?> optional && optional.isPresent()) {
            write(optional.get(), out.append("Optional["));
            out.append(']');
        } else {
            out.append(value.toString());
        }
    }

    private void writeMap(Map<?, ?> map, Buffer out) {
        String separator = "";
        out.append('{');
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            writeEntry(entry, map, out.append(separator));
            separator = ", ";
        }
        out.append('}');
    }

    private void writeEntry(Map.Entry<?, ?> entry, Object map, Buffer out) {
        writeItem(entry.getKey(), map, "(this Map)", out);
        boolean secret = renderers.masker().hidesEntry(entry.getKey());
        writeItem(secret ? renderers.mask(entry.getValue()) : entry.getValue(), map, "(this Map)", out.append('='));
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
        if (expanded == null) {
            expanded = Collections.newSetFromMap(new IdentityHashMap<>());
        }
        if (!expanded.add(value) && fieldDepth > 0) {
            out.append("...]");
            return;
        }
        fieldDepth++;
        for (Field field : Shape.of(value.getClass()).fields()) {
            Object content = Shape.read(field, value);
            out.append(separator).append(field.getName()).append('=');
            if (Shape.isSecret(field) || renderers.masker().hidesKey(field.getName())) {
                out.append(renderers.mask(content));
            } else if (content != null
                    && LAZY.matcher(content.getClass().getName()).matches()) {
                // Printing it would run a query.
                out.append("...");
            } else {
                writeGuarded(content, out);
            }
            separator = ", ";
        }
        fieldDepth--;
        out.append(']');
    }

    private void writeGuarded(@Nullable Object value, Buffer out) {
        int start = out.length();

        try {
            write(value, out);
        } catch (RuntimeException | StackOverflowError failure) {

            out.truncate(start);
            out.append(renderers.failed(value, failure));
        }
    }
}
