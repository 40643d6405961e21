package io.plop.internal.render;

import io.plop.internal.render.mask.Shape;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.Truncation;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists an object's fields in the shape of PHP's {@code print_r}, safe against cycles and bounded in size. */
final class FieldDump {
    private static final int DEEPEST = 8;
    private static final int MOST_ENTRIES = 500;
    private static final int LONGEST_VALUE = 2_000;

    private final Renderers renderers;
    private final Message message;
    private final Buffer out;
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private int entriesLeft = MOST_ENTRIES;

    private record Entry(@Nullable Object key, @Nullable Object value) {}

    FieldDump(Renderers renderers, Message message) {
        this.renderers = renderers;
        this.message = message;
        this.out = message.text();
    }

    /** Whether the value has nothing better to say for itself than its address. */
    static boolean suits(Object value) {
        return ToStrings.declarer(value).equals(Object.class.getName());
    }

    void write(Object value) {
        String margin = " ".repeat(8 * open.size());
        out.append(isContainer(value) ? "Array" : nameOf(value.getClass()) + " Object");
        if (open.size() == DEEPEST || !open.add(value)) {
            out.append(open.contains(value) ? " *RECURSION*" : " ...");
            return;
        }
        out.newline().append(margin).append('(').newline();
        try {
            Iterator<Entry> entries = entriesOf(value);
            while (entriesLeft > 0 && entries.hasNext()) {
                entriesLeft--;
                writeEntry(entries.next(), margin);
            }
            if (entries.hasNext()) {
                out.append(margin).append("    ...").newline();
            }
        } catch (RuntimeException failure) {
            out.append(margin)
                    .append("    ")
                    .append(renderers.failed(value, failure))
                    .newline();
        }
        out.append(margin).append(')');
        open.remove(value);
        if (!open.isEmpty()) {
            out.newline();
        }
    }

    private void writeEntry(Entry entry, String margin) {
        out.append(margin).append("    [");
        writeText(entry.key());
        out.append("] => ");
        Object value = renderers.masker().hidesEntry(entry.key()) ? renderers.mask(entry.value()) : entry.value();
        if (value != null && !renderers.hasRenderer(value) && (isContainer(value) || suits(value))) {
            write(value);
        } else {
            writeText(value);
        }
        out.newline();
    }

    private void writeText(@Nullable Object value) {
        int start = out.length();
        out.append(Truncation.to(2 * LONGEST_VALUE, renderers.text(value)));
        int limit = out.skipCodePoints(start, LONGEST_VALUE);
        if (limit < out.length()) {
            out.truncate(limit);
            out.append("...");
        }
        message.markValue(start);
    }

    private static boolean isContainer(Object value) {
        return value instanceof Map<?, ?>
                || value instanceof Collection<?>
                || value.getClass().isArray();
    }

    private static String nameOf(Class<?> type) {
        return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
    }

    /** Reads one entry more than can be printed, so that the cut can be marked. */
    private Iterator<Entry> entriesOf(Object value) {
        List<Entry> entries = new ArrayList<>();
        int most = entriesLeft + 1;
        if (value instanceof Map<?, ?> map) {
            for (var each = map.entrySet().iterator(); entries.size() < most && each.hasNext(); ) {
                var entry = each.next();
                entries.add(new Entry(entry.getKey(), entry.getValue()));
            }
        } else if (value instanceof Collection<?> items) {
            for (var each = items.iterator(); entries.size() < most && each.hasNext(); ) {
                entries.add(new Entry(String.valueOf(entries.size()), each.next()));
            }
        } else if (value.getClass().isArray()) {
            for (int i = 0; i < Math.min(most, Array.getLength(value)); i++) {
                entries.add(new Entry(String.valueOf(i), Array.get(value, i)));
            }
        } else {
            addFields(value, value.getClass(), entries);
        }
        return entries.iterator();
    }

    private void addFields(Object value, @Nullable Class<?> type, List<Entry> entries) {
        if (type == null) {
            return;
        }
        addFields(value, type.getSuperclass(), entries);
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                Object content = Shape.read(field, value);
                boolean hiddenLater = renderers.masker().hidesKey(field.getName());
                entries.add(new Entry(
                        field.getName(), Shape.isSecret(field) && !hiddenLater ? renderers.mask(content) : content));
            }
        }
    }
}
