package io.plop.internal.event;

import io.plop.internal.render.MaskedValues;
import io.plop.internal.render.Renderers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An event's key-value pairs in call order. A key may repeat. Enrichers add to it. */
public final class Fields implements BiConsumer<String, @Nullable Object> {
    private final List<String> keys = new ArrayList<>(0);
    private final List<@Nullable Object> values = new ArrayList<>(0);

    @Override
    public void accept(@Nullable String key, @Nullable Object value) {
        keys.add(String.valueOf(key));
        values.add(value);
    }

    public int size() {
        return keys.size();
    }

    public String key(int index) {
        return keys.get(index);
    }

    public @Nullable Object value(int index) {
        return values.get(index);
    }

    public void forEach(BiConsumer<String, @Nullable Object> action) {
        for (int i = 0; i < size(); i++) {
            action.accept(key(i), value(i));
        }
    }

    void mask(Renderers renderers) {
        for (int i = 0; i < size(); i++) {
            values.set(i, MaskedValues.of(key(i), value(i), renderers));
        }
    }

    void replaceValues(UnaryOperator<@Nullable Object> replacement) {
        values.replaceAll(replacement);
    }

    void clear() {
        if (!keys.isEmpty()) {
            keys.clear();
            values.clear();
        }
    }
}
