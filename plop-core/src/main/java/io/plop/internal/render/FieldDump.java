package io.plop.internal.render;

import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.Truncation;
import java.lang.reflect.Array;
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

    private record Entry(@Nullable Object key, @Nullable Object value, boolean secret) {}

    FieldDump(Renderers renderers, Message message) {
        this.renderers = renderers;
        this.message = message;
        this.out = message.text();
    }

    /** Whether the value has nothing better to say for itself than its address. */
    static boolean suits(Object value) {
        return ClassPlan.of(value).printer() == Object.class;
    }

    void write(Object value) {
        write(value, isContainer(value));
    }

    private void write(Object value, boolean container) {
        String margin = " ".repeat(8 * open.size());
        out.append(container ? "Array" : ClassPlan.of(value).name() + " Object");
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
        Object value = entry.secret() ? renderers.mask(entry.value()) : entry.value();
        value = value == null ? null : ClassPlan.of(value).loaded(value);
        boolean opens = value != null && !renderers.hasRenderer(value);
        if (value != null && opens && isContainer(value)) {
            write(value, true);
        } else if (value != null && opens && suits(value)) {
            write(value, false);
        } else {
            writeText(value);
        }
        out.newline();
    }

    private void writeText(@Nullable Object value) {
        int start = out.length();
        out.append(Truncation.to(2 * LONGEST_VALUE, renderers.text(value, ValueWriter.ofField(renderers))));
        int limit = out.skipCodePoints(start, LONGEST_VALUE);
        if (limit < out.length()) {
            out.truncate(limit);
            out.append("...");
        }
        message.markValue(start);
    }

    /** One with a text of its own is not opened. */
    private boolean isContainer(Object value) {
        ClassPlan plan = ClassPlan.of(value);
        return switch (plan.form()) {
            case ARRAY -> true;
            case WRAPPER -> Wrappers.printsItems(value, plan, renderers);
            case CONTAINER, ADDRESS -> value instanceof Map<?, ?> || value instanceof Collection<?>;
            default -> false;
        };
    }

    /** Reads one entry more than can be printed, so that the cut can be marked. */
    private Iterator<Entry> entriesOf(Object value) {
        List<Entry> entries = new ArrayList<>();
        int most = entriesLeft + 1;
        if (value instanceof Map<?, ?> map) {
            for (var each = map.entrySet().iterator(); entries.size() < most && each.hasNext(); ) {
                var entry = each.next();
                entries.add(new Entry(
                        entry.getKey(), entry.getValue(), renderers.masker().hidesEntry(entry.getKey())));
            }
        } else if (value instanceof Collection<?> items) {
            for (var each = items.iterator(); entries.size() < most && each.hasNext(); ) {
                entries.add(new Entry(String.valueOf(entries.size()), each.next(), false));
            }
        } else if (value.getClass().isArray()) {
            for (int i = 0; i < Math.min(most, Array.getLength(value)); i++) {
                entries.add(new Entry(String.valueOf(i), Array.get(value, i), false));
            }
        } else {
            ClassPlan plan = ClassPlan.of(value);
            for (FieldPlan field : plan.fields()) {
                boolean secret = field.isMarked() || renderers.masker().hides(field);
                entries.add(new Entry(field.name(), field.read(value), secret));
            }
        }
        return entries.iterator();
    }
}
