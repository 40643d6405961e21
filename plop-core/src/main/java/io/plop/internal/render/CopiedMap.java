package io.plop.internal.render;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A map as {@link ValueCopy} has copied it. */
final class CopiedMap extends AbstractMap<String, @Nullable Object> implements Copied {
    final Map<String, @Nullable Object> entries;
    private final @Nullable String text;
    private final long weight;

    CopiedMap(Map<String, @Nullable Object> entries, @Nullable String text, long weight) {
        this.entries = entries;
        this.text = text;
        this.weight = weight;
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return entries.entrySet();
    }

    @Override
    public long weight() {
        return weight;
    }

    @Override
    public String toString() {
        return text == null ? super.toString() : text;
    }
}
