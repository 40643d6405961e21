package io.plop.internal.render;

import io.plop.internal.render.mask.Walker;
import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.ClassPlan.Form;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Columns;
import io.plop.internal.spi.text.Truncation;
import org.jspecify.annotations.Nullable;

/** Lists an object's fields in the shape of PHP's {@code print_r}, safe against cycles and bounded in size. */
final class FieldDump extends Walker {
    private static final int DEEPEST = 8;
    private static final int MOST_ENTRIES = 500;
    private static final int LONGEST_VALUE = 2_000;

    private final Renderers renderers;
    private final Message message;
    private final Buffer out;
    private int entriesLeft = MOST_ENTRIES;

    /** Whether an entry of the innermost object has been left out. */
    private boolean cut;

    FieldDump(Renderers renderers, Message message) {
        super(renderers.masker());
        this.renderers = renderers;
        this.message = message;
        this.out = message.text();
    }

    /** Whether the value has no {@code toString} of its own. */
    static boolean suits(Object value) {
        return ClassPlan.of(value).printer() == Object.class;
    }

    void write(Object value) {
        message.setFramed();
        write(value, isContainer(value));
    }

    private void write(Object value, boolean container) {
        ClassPlan plan = ClassPlan.of(value);
        String margin = " ".repeat(8 * depth());
        out.append(container ? "Array" : plan.name() + " Object");
        if (!enter(value, DEEPEST)) {
            out.append(isOpen(value) ? " *RECURSION*" : " ...");
            return;
        }
        out.newline().append(margin).append('(').newline();
        try {
            if (container) {
                walkContent(value, plan);
            } else {
                walkFields(value, plan);
            }
            if (cut) {
                out.append(margin).append("    ...").newline();
            }
        } catch (RuntimeException failure) {
            out.append(margin)
                    .append("    ")
                    .append(renderers.failed(value, failure))
                    .newline();
        }
        cut = false;
        out.append(margin).append(')');
        leave();
        if (depth() > 0) {
            out.newline();
        }
    }

    @Override
    protected boolean wants(int index) {
        cut = entriesLeft <= 0;
        return !cut;
    }

    @Override
    protected void item(int index, @Nullable Object value, boolean secret) {
        entry(index, index, value, secret);
    }

    @Override
    protected void field(FieldPlan field, @Nullable Object value, boolean secret) {
        if (wants(0)) {
            entry(0, field.name(), value, secret);
        }
    }

    @Override
    protected void entry(int index, @Nullable Object key, @Nullable Object given, boolean secret) {
        entriesLeft--;
        out.append(" ".repeat(8 * (depth() - 1))).append("    [");
        writeText(key);
        out.append("] => ");
        Object value = secret
                ? renderers.mask(given)
                : given == null ? null : ClassPlan.of(given).loaded(given);
        boolean container = value != null && !renderers.hasRenderer(value) && isContainer(value);
        if (value != null && (container || (!renderers.hasRenderer(value) && suits(value)))) {
            write(value, container);
        } else {
            writeText(value);
        }
        out.newline();
    }

    private void writeText(@Nullable Object value) {
        int start = out.length();
        out.append(Truncation.to(2 * LONGEST_VALUE, renderers.textOf(value, renderers.writer(true))));
        int limit = Columns.skipCodePoints(out, start, LONGEST_VALUE);
        if (limit < out.length()) {
            out.truncate(limit);
            out.append("...");
        }
        message.markMasked(start);
    }

    /** One with a text of its own is not opened. */
    private boolean isContainer(Object value) {
        Form form = ClassPlan.of(value).form();
        return form != Form.OWN && form != Form.RECORD && Containers.mayOpen(value, renderers);
    }
}
