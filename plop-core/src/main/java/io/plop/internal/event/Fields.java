package io.plop.internal.event;

import io.plop.internal.render.Masked;
import io.plop.internal.render.Renderers;
import io.plop.internal.render.ValueCopy;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.spi.event.KeyValues;
import io.plop.internal.support.secret.Secrecy;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An event's key-value pairs in call order. A key may repeat. Enrichers add to it. */
public final class Fields implements KeyValues, BiConsumer<String, @Nullable Object> {
    private static final int INITIAL_PAIRS = 4;

    /** Alternating keys and values. */
    private @Nullable Object[] entries = {};

    private int size;

    /** The values without their secrets, each from when it is first asked for. A null is never kept, as it costs nothing. */
    private @Nullable Object[] masked = {};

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
        if (masking == null) {
            return given(index);
        }
        if (masked.length < size) {
            masked = Arrays.copyOf(masked, entries.length / 2);
        }
        if (masked[index] == null) {
            masked[index] = ValueCopy.masked(key(index), given(index), masking);
        }
        return masked[index];
    }

    /** As {@link #value}, but only for the renderers and JSON, which leave secrets out as they write and so need no copy. */
    public @Nullable Object printable(int index) {
        Object value = given(index);
        if (masking == null) {
            return value;
        }
        Masker masker = masking.masker();
        if (masker.hasPatterns() || value instanceof Masked || masker.secrecyOf(key(index)) != Secrecy.NONE) {
            return value(index);
        }
        return value instanceof String text ? masker.text(text) : value;
    }

    @Override
    public void forEach(BiConsumer<String, @Nullable Object> action) {
        for (int i = 0; i < size(); i++) {
            action.accept(key(i), value(i));
        }
    }

    /** From now on, no value is given out with its secrets. */
    void mask(Renderers renderers) {
        if (size > 0) {
            masking = renderers;
            Arrays.fill(masked, null);
        }
    }

    void replaceValues(UnaryOperator<@Nullable Object> replacement) {
        for (int i = 0; i < size(); i++) {
            entries[2 * i + 1] = replacement.apply(value(i));
        }
        Arrays.fill(masked, null);
    }

    void clear() {
        if (size > 0) {
            Arrays.fill(entries, 0, 2 * size, null);
            Arrays.fill(masked, null);
            size = 0;
            masking = null;
        }
    }
}
