package io.plop.internal.event;

import io.plop.internal.render.Renderers;
import io.plop.internal.render.ValueCopy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An event's key-value pairs in call order. A key may repeat. Enrichers add to it. */
public final class Fields implements BiConsumer<String, @Nullable Object> {
    private final List<String> keys = new ArrayList<>(0);
    private final List<@Nullable Object> values = new ArrayList<>(0);

    /** Every call asks, and after a write the lists are no longer in the processor's cache. */
    private int size;

    /** Which values have been masked already; null while none has. */
    private @Nullable BitSet masked;

    private @Nullable Renderers masking;

    @Override
    public void accept(@Nullable String key, @Nullable Object value) {
        // First, so that clear() empties both lists even if the heap runs out between them.
        size++;
        keys.add(String.valueOf(key));
        values.add(value);
    }

    public int size() {
        return size;
    }

    public String key(int index) {
        return keys.get(index);
    }

    /** The value without its secrets, which is touched only now. */
    public @Nullable Object value(int index) {
        if (masking != null && (masked == null || !masked.get(index))) {
            values.set(index, ValueCopy.masked(key(index), values.get(index), masking));
            masked = masked == null ? new BitSet() : masked;
            masked.set(index);
        }
        return values.get(index);
    }

    /** As {@link #value}, but only for the renderers and JSON, which leave secrets out as they write and so need no copy. */
    public @Nullable Object printable(int index) {
        Object value = values.get(index);
        boolean needsCopy = masking != null
                && (masking.masker().hasPatterns()
                        || value instanceof ValueCopy.Copied
                        || masking.masker().hidesKey(key(index)));
        return needsCopy ? value(index) : value;
    }

    public void forEach(BiConsumer<String, @Nullable Object> action) {
        for (int i = 0; i < size(); i++) {
            action.accept(key(i), value(i));
        }
    }

    /** From now on, no value is given out with its secrets. */
    void mask(Renderers renderers) {
        if (size > 0) {
            masking = renderers;
            if (masked != null) {
                masked.clear();
            }
        }
    }

    void replaceValues(UnaryOperator<@Nullable Object> replacement) {
        for (int i = 0; i < size(); i++) {
            values.set(i, replacement.apply(value(i)));
        }
    }

    void clear() {
        if (size > 0) {
            size = 0;
            keys.clear();
            values.clear();
            masking = null;
        }
    }
}
