package io.plop.internal.render;

import io.plop.internal.render.mask.SecretFinder;
import io.plop.internal.render.mask.Walker;
import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.ClassPlan.Form;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.spi.event.StructuredValues;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.support.secret.ScannedText;
import io.plop.internal.support.secret.Spans;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes a value as its {@code toString} would print it, without its secrets. Records, collections and maps go straight
 * into the buffer, and so stay within its limit. The scanner reads the texts in them, but not their labels and numbers.
 */
final class ValueWriter extends Walker {
    private static final int DEEPEST = 256;

    private final Renderers renderers;
    private final Buffer out;

    /** Whether it writes a field of a listing, which no {@code toString} has asked for. */
    private final boolean unasked;

    private @Nullable ScannedText scanned;

    /** A record's {@code toString} knows no renderer. */
    private boolean inRecord;

    private boolean differs;

    ValueWriter(Renderers renderers, Buffer out, boolean unasked) {
        super(renderers.masker());
        this.renderers = renderers;
        this.out = out;
        this.unasked = unasked;
    }

    Buffer out() {
        return out;
    }

    /** Whether anything written so far has had a secret, or would have been loaded by its own {@code toString}. */
    boolean differs() {
        return differs;
    }

    /** Whatever the value's own code does, some text comes out. */
    void writeGuarded(@Nullable Object value) {
        int start = out.length();
        try {
            write(value);
        } catch (Buffer.Overflow overflow) {
            throw overflow;
        } catch (Throwable failure) {
            out.truncate(start);
            out.append(renderers.failed(value, failure));
        }
    }

    private void write(@Nullable Object value) {
        if (value instanceof String text) {
            writeText(text, List.of());
        } else if (value == null) {
            out.append("null");
        } else if (renderers.hasRenderer(value)
                && (!inRecord || ClassPlan.of(value).hasMarks())) {
            writeNested(value, null);
        } else if (!Scalars.write(value, out)) {
            writeByPlan(value);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void writeByPlan(Object value) {
        ClassPlan plan = ClassPlan.of(value);
        Object loaded = plan.loaded(value);
        Form form = plan.form();
        if (loaded != value) {
            differs |= loaded instanceof String;
            write(loaded);
        } else if (form == Form.MEASURE || form == Form.ADDRESS || (plan.isContainer() && value instanceof Masked)) {
            out.append(value.toString());
        } else if (form == Form.PLAIN) {
            writeText(Objects.toString(value.toString()), List.of());
        } else if (form == Form.RECORD && Boolean.TRUE.equals(plan.printsComponents())) {
            // A cycle has to pass through something that can be changed, and is noticed there.
            writeComponents(value, plan);
        } else {
            writeNested(value, plan);
        }
    }

    /** For what may lead back to itself. Without a plan, its renderer prints it. */
    private void writeNested(Object value, @Nullable ClassPlan plan) {
        if (!enter(value, DEEPEST)) {
            out.append("[...]");
            return;
        }
        try {
            if (plan == null) {
                writeMade(OwnText.of(value, () -> renderers.byOwnRenderer(value), renderers));
            } else {
                writeOpen(value, plan);
            }
        } finally {
            leave();
        }
    }

    private void writeOpen(Object value, ClassPlan plan) {
        Form form = plan.form();
        String ofView = form == Form.WRAPPER ? Containers.textOfView(value, plan, renderers) : null;
        if (ofView != null) {
            writeMade(OwnText.after(ofView, value, plan, renderers));
        } else if (form == Form.CONTAINER || form == Form.ARRAY || form == Form.WRAPPER) {
            writeContent(value, plan);
        } else if (StructuredValues.INSTALLED.isStructured(value)) {
            writeMade(OwnText.of(value, () -> StructuredValues.INSTALLED.text(value, renderers), renderers));
        } else if (form == Form.RECORD && plan.printsComponents() == null) {
            writeFirstRecord(value, plan);
        } else if (unasked && SecretFinder.holdsUnloaded(value, masker)) {
            // Its toString might run a query, and no other logger would have called it.
            out.append(plan.name()).append("[...]");
        } else {
            writeMade(OwnText.ofToString(value, plan, renderers));
        }
    }

    /** The text of a class's first record tells whether all of them can be printed component by component. */
    private void writeFirstRecord(Object record, ClassPlan plan) {
        String text = null;
        try {
            text = SecretFinder.holdsUnloaded(record, masker) ? null : record.toString();
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            // Printing the components stops at a cycle or at the size limit, and reports any other failure.
        }
        if (text == null
                || (plan.compareWithComponents(record, text) && !SecretFinder.holdsOnlyOwnText(record, masker))) {
            writeComponents(record, plan);
        } else {
            writeMade(OwnText.after(text, record, plan, renderers));
        }
    }

    private void writeComponents(Object record, ClassPlan plan) {
        boolean before = inRecord;
        inRecord = true;
        try {
            plan.writeOpening(out);
            walkFields(record, plan);
            out.appendByte(']');
        } finally {
            inRecord = before;
        }
    }

    private void writeContent(Object value, ClassPlan plan) {
        if (value instanceof Optional<?> optional && optional.isEmpty()) {
            out.append("Optional.empty");
            return;
        }
        boolean isList = plan.form() == Form.ARRAY || plan.isContainer();
        // What remains is a map's entry, which has no brackets.
        String opening = plan.isMap() ? "{" : isList ? "[" : value instanceof Optional<?> ? "Optional[" : "";
        out.append(opening);
        walkContent(value, plan);
        out.append(plan.isMap() ? "}" : opening.isEmpty() ? "" : "]");
    }

    @Override
    protected void item(int index, @Nullable Object value, boolean secret) {
        separate(index);
        // SLF4J opens an array, and the arrays in it, where String.valueOf does not.
        if (innermost() instanceof Object[] && !secret) {
            writeGuarded(value);
        } else {
            writePart(value, secret, true);
        }
    }

    @Override
    protected void entry(int index, @Nullable Object key, @Nullable Object value, boolean secret) {
        separate(index);
        writePart(key, false, true);
        out.appendByte('=');
        writePart(value, secret, true);
    }

    private void separate(int index) {
        if (index > 0) {
            out.appendByte(',').appendByte(' ');
        }
    }

    @Override
    protected void field(FieldPlan field, @Nullable Object value, boolean secret) {
        field.writeLabel(out);
        writePart(value, secret, false);
    }

    /** As {@code String.valueOf}, which does not open an array. */
    @SuppressWarnings("ReferenceEquality")
    private void writePart(@Nullable Object part, boolean secret, boolean ofContainer) {
        if (secret) {
            differs = true;
            out.append(renderers.mask(part));
        } else if (part instanceof String text) {
            writeText(text, List.of());
        } else if (ofContainer && part != null && part == innermost()) {
            out.append(part instanceof Collection<?> ? "(this Collection)" : "(this Map)");
        } else if (part != null && part.getClass().isArray() && (inRecord || !renderers.hasRenderer(part))) {
            out.append(Objects.toString(part));
        } else {
            write(part);
        }
    }

    void writeMade(OwnText made) {
        differs |= made.differs();
        writeText(made.text(), made.constants());
    }

    /** Of a text that overflows, the part that fits has to be scanned as well. */
    private void writeText(String text, List<String> constants) {
        int start = out.length();
        try {
            out.append(text);
        } finally {
            int cue = masker.scanner().firstCue(out.array(), start, out.length());
            if (cue < out.length()) {
                scan(start, cue, constants);
            }
        }
    }

    private void scan(int start, int cue, List<String> constants) {
        ScannedText text = scanned == null ? new ScannedText() : scanned;
        scanned = text;
        text.over(out.array(), start, out.length()).setConstantWords(constants);
        masker.scanner().scan(text, cue, out.length());
        if (text.secrets().size() > 0) {
            differs = true;
            // A pattern may need the secret to match what stands beside it. Other matches wait for the whole text.
            Spans matches = new Spans();
            if (masker.hasPatterns() && !masker.addMatches(out, start, matches)) {
                matches.add(start, out.length());
            }
            text.secrets().addOverlapping(matches);
            masker.replace(text.secrets(), out, new Spans(), null);
        }
    }
}
