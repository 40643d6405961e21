package io.plop.internal.event;

import io.plop.internal.render.Renderers;
import io.plop.internal.render.ValueCopy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An event's key-value pairs in call order. A key may repeat. Enrichers add to it. */
public final class Fields implements BiConsumer<String, @Nullable Object> {
    private static final int INITIAL_PAIRS = 4;

    /** Alternating keys and values. */
    private @Nullable Object[] entries = {};

    private int size;

    /** Which values have been masked already; null while none has. */
    private @Nullable BitSet masked;

    private @Nullable Renderers masking;

    @Override
    public void accept(@Nullable String key, @Nullable Object value) {
        if (2 * size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * Math.max(INITIAL_PAIRS, 2 * size));
        }
        entries[2 * size] = String.valueOf(key);
        entries[2 * size + 1] = value;
        size++;
    }

    public int size() {
        return size;
    }

    public String key(int index) {
        return (String) Objects.requireNonNull(entries[2 * Objects.checkIndex(index, size)]);
    }

    private @Nullable Object given(int index) {
        return entries[2 * Objects.checkIndex(index, size) + 1];
    }

    /** The value without its secrets, which is touched only now. */
    public @Nullable Object value(int index) {
        if (masking != null && (masked == null || !masked.get(index))) {
            set(index, ValueCopy.masked(key(index), given(index), masking));
            masked = masked == null ? new BitSet() : masked;
            masked.set(index);
        }
        return given(index);
    }

    private void set(int index, @Nullable Object value) {
        entries[2 * index + 1] = value;
    }

    /** As {@link #value}, but only for the renderers and JSON, which leave secrets out as they write and so need no copy. */
    public @Nullable Object printable(int index) {
        Object value = given(index);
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
            set(i, replacement.apply(value(i)));
        }
    }

    void clear() {
        if (size > 0) {
            Arrays.fill(entries, 0, 2 * size, null);
            size = 0;
            masking = null;
        }
    }
}
