package io.plop.internal.render;

import java.util.AbstractList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list, set or array as {@link ValueCopy} has copied it. */
final class CopiedList extends AbstractList<@Nullable Object> implements Copied {
    final List<@Nullable Object> items;
    private final @Nullable String text;
    private final long weight;

    CopiedList(List<@Nullable Object> items, @Nullable String text, long weight) {
        this.items = items;
        this.text = text;
        this.weight = weight;
    }

    @Override
    public @Nullable Object get(int index) {
        return items.get(index);
    }

    @Override
    public int size() {
        return items.size();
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
