package io.plop.internal.render;

import io.plop.internal.render.mask.FoundSecrets;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.render.mask.SecretFinder;
import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.ClassPlan.Form;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.render.plan.RecordReader;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.Literal;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a value as its {@code toString} would print it, by its class's plan and without its secrets. Records,
 * collections and maps go straight into the buffer, and so stay within its limit.
 */
final class ValueWriter implements RecordReader.Visitor {
    private static final int DEEPEST = 256;

    private final Renderers renderers;
    private final Masker masker;

    /** The containers being written, innermost first. */
    private @Nullable Open open;

    /** The objects that have been printed by their fields. Following every path through a graph would never end. */
    private @Nullable Set<Object> expanded;

    /** Above 0 among the fields of a marked object, which its {@code toString} might not have touched. */
    private int fieldDepth;

    /** A record's {@code toString} knows no renderer. */
    private boolean inRecord;

    private boolean differs;

    private record Open(Object value, int depth, @Nullable Open outer) {}

    ValueWriter(Renderers renderers) {
        this.renderers = renderers;
        this.masker = renderers.masker();
    }

    /** One for a value that no {@code toString} has asked for. */
    static ValueWriter ofField(Renderers renderers) {
        ValueWriter writer = new ValueWriter(renderers);
        writer.fieldDepth = 1;
        return writer;
    }

    /** Whether anything written so far has had a secret, or would have been loaded by its own {@code toString}. */
    boolean differs() {
        return differs;
    }

    void write(@Nullable Object value, Buffer out) {
        if (value instanceof String text) {
            out.append(text);
        } else if (value == null) {
            out.append("null");
        } else if (renderers.hasRenderer(value)
                && (!inRecord || ClassPlan.of(value).form() == Form.MARKED)) {
            writeNested(value, null, out);
        } else if (!Scalars.write(value, out)) {
            writeByPlan(value, out);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void writeByPlan(Object value, Buffer out) {
        ClassPlan plan = ClassPlan.of(value);
        Object loaded = plan.loaded(value);
        Form form = plan.form();
        if (loaded != value) {
            differs |= loaded instanceof String;
            write(loaded, out);
        } else if (form == Form.PLAIN || value instanceof ValueCopy.Copied) {
            out.append(Objects.toString(value.toString()));
        } else if (form == Form.RECORD && !StructuredValues.INSTALLED.isStructured(value)) {
            // A cycle has to pass through something that can be changed, and is noticed there.
            boolean before = inRecord;
            inRecord = true;
            try {
                plan.writeOpening(out);
                plan.components().read(value, this, out);
                out.appendByte(']');
            } finally {
                inRecord = before;
            }
        } else {
            writeNested(value, plan, out);
        }
    }

    @Override
    public void number(FieldPlan field, long value, Object record, Buffer out) {
        field.writeLabel(out);
        if (masker.hides(field)) {
            out.append(mask(value));
        } else {
            out.appendNumber(value);
        }
    }

    @Override
    public void object(FieldPlan field, @Nullable Object value, Object record, Buffer out) {
        field.writeLabel(out);
        if (!field.isReadable()) {
            ClassPlan.of(record).reportClosed(masker.status());
        }
        writeItem(masker.hides(field) ? mask(value) : value, record, out);
    }

    /** For what may lead back to itself. Without a plan, its renderer prints it. */
    @SuppressWarnings("ReferenceEquality")
    private void writeNested(Object value, @Nullable ClassPlan plan, Buffer out) {
        Open outer = open;
        for (Open each = outer; each != null; each = each.outer()) {
            if (each.value() == value || each.depth() == DEEPEST) {
                out.append("[...]");
                return;
            }
        }
        open = new Open(value, outer == null ? 1 : outer.depth() + 1, outer);
        try {
            if (plan == null) {
                writeTextFrom(value, renderers.byOwnRenderer(value), out);
            } else {
                writeOpen(value, plan, out);
            }
        } finally {
            open = outer;
        }
    }

    private void writeOpen(Object value, ClassPlan plan, Buffer out) {
        Form form = plan.form();
        if (form == Form.CONTAINER || (form == Form.WRAPPER && Wrappers.printsItems(value, plan, renderers))) {
            if (plan.locksItself()) {
                synchronized (value) {
                    writeContent(value, out);
                }
            } else {
                writeContent(value, out);
            }
        } else if (form == Form.ARRAY) {
            out.append('[');
            for (int i = 0; i < Array.getLength(value); i++) {
                writeGuarded(Array.get(value, i), out.append(i == 0 ? "" : ", "));
            }
            out.append(']');
        } else if (StructuredValues.INSTALLED.isStructured(value)) {
            writeTextFrom(value, StructuredValues.INSTALLED.text(value, renderers), out);
        } else if (form == Form.MARKED
                || (form == Form.OWN && fieldDepth > 0 && SecretFinder.wouldLoad(value, masker))) {
            writeAsRecord(value, plan, out);
        } else {
            String text = Objects.toString(value.toString());
            writeWithout(form == Form.ADDRESS ? null : SecretFinder.inToString(value, plan, text, masker), text, out);
        }
    }

    /** Writes a text that other code has made from the value. */
    void writeTextFrom(Object value, String text, Buffer out) {
        writeWithout(SecretFinder.inTextFrom(value, text, masker), text, out);
    }

    private void writeWithout(@Nullable FoundSecrets secrets, String text, Buffer out) {
        if (secrets == null || secrets.isEmpty()) {
            out.append(text);
        } else {
            differs = true;
            out.append(Masker.apply(secrets.in(text, renderers::mask, marked -> renderers.text(marked, this)), text));
        }
    }

    private void writeContent(Object value, Buffer out) {
        boolean first = true;
        if (value instanceof Map<?, ?> map) {
            out.appendByte('{');
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                writeEntry(entry, map, first ? out : out.appendByte(',').appendByte(' '));
                first = false;
            }
            out.appendByte('}');
        } else if (value instanceof Collection<?> items) {
            out.appendByte('[');
            for (Object item : items) {
                writeItem(item, items, first ? out : out.appendByte(',').appendByte(' '));
                first = false;
            }
            out.appendByte(']');
        } else if (value instanceof Map.Entry<?, ?> entry) {
            writeEntry(entry, value, out);
        } else if (value instanceof Optional<?> optional && optional.isPresent()) {
            writeItem(optional.get(), value, out.append("Optional["));
            out.appendByte(']');
        } else {
            out.append(value.toString());
        }
    }

    private void writeEntry(Map.Entry<?, ?> entry, Object owner, Buffer out) {
        Object key = entry.getKey();
        Literal harmless = key instanceof String text ? masker.encodedIfHarmless(text) : null;
        if (harmless != null) {
            out.append(harmless);
        } else {
            writeItem(key, owner, out);
        }
        boolean hidden = harmless == null && masker.hidesEntry(key);
        writeItem(hidden ? mask(entry.getValue()) : entry.getValue(), owner, out.appendByte('='));
    }

    /** As {@code String.valueOf}, which does not open an array. */
    @SuppressWarnings("ReferenceEquality")
    private void writeItem(@Nullable Object item, Object owner, Buffer out) {
        if (item instanceof String text) {
            out.append(text);
        } else if (item == owner) {
            out.append(owner instanceof Collection<?> ? "(this Collection)" : "(this Map)");
        } else if (item != null && item.getClass().isArray() && (inRecord || !renderers.hasRenderer(item))) {
            out.append(Objects.toString(item));
        } else {
            write(item, out);
        }
    }

    private void writeAsRecord(Object value, ClassPlan plan, Buffer out) {
        if (expanded == null) {
            expanded = Collections.newSetFromMap(new IdentityHashMap<>(4));
        }
        if (!expanded.add(value) && fieldDepth > 0) {
            plan.writeOpening(out);
            out.append("...]");
            return;
        }
        boolean before = inRecord;
        inRecord = false;
        fieldDepth++;
        try {
            writeFields(value, plan, out);
        } finally {
            fieldDepth--;
            inRecord = before;
        }
    }

    private void writeFields(Object value, ClassPlan plan, Buffer out) {
        plan.writeOpening(out);
        for (FieldPlan field : plan.fields()) {
            field.writeLabel(out);
            if (!field.isReadable()) {
                plan.reportClosed(masker.status());
            }
            if (field.isMarked() || masker.hides(field)) {
                out.append(mask(field.read(value)));
            } else {
                Object content = field.read(value);
                writeGuarded(isLeftOut(content, field, plan) ? "..." : content, out);
            }
        }
        out.appendByte(']');
    }

    /** An entity's associations are as large as its tables, so they show only if its own text has them. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isLeftOut(@Nullable Object content, FieldPlan field, ClassPlan plan) {
        return content != null
                && content.getClass().getName().startsWith("org.hibernate.")
                && Stream.of(plan.printed().fields()).noneMatch(read -> read.field() == field);
    }

    private String mask(@Nullable Object secret) {
        differs = true;
        return renderers.mask(secret);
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
