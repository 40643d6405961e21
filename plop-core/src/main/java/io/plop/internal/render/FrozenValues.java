package io.plop.internal.render;

import io.plop.internal.support.text.Buffer;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Copies a value for an event that is written later, so that it prints as it would have now, as text and as JSON. */
public final class FrozenValues {
    private static final int DEEPEST = 32;
    private static final int BYTES_AN_ITEM = 32;
    private static final Set<Class<?>> UNCHANGING = Set.of(
            Boolean.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigInteger.class,
            BigDecimal.class);

    private final Renderers renderers;
    private long weight;

    /** A copy's items are for JSON. As text it is what the original gave, whose type may have its own way to print. */
    private interface Copy {
        long weight();
    }

    private static final class Items extends AbstractList<@Nullable Object> implements Copy {
        private final List<@Nullable Object> items;
        private final String text;
        private final long weight;

        Items(List<@Nullable Object> items, String text, long weight) {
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
            return text;
        }
    }

    private static final class Entries extends AbstractMap<String, @Nullable Object> implements Copy {
        private final Map<String, @Nullable Object> entries;
        private final String text;
        private final long weight;

        Entries(Map<String, @Nullable Object> entries, String text, long weight) {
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
            return text;
        }
    }

    private FrozenValues(Renderers renderers) {
        this.renderers = renderers;
    }

    /** Maps, collections and arrays keep their shape, unless they are too large or too deep. */
    public static @Nullable Object of(@Nullable Object value, Renderers renderers) {
        if (value == null || !nests(value, renderers)) {
            return flat(value, renderers);
        }
        String text = renderers.text(value);
        FrozenValues copier = new FrozenValues(renderers);
        try {
            return value instanceof Map<?, ?> map
                    ? new Entries(copier.entries(map, 0), text, copier.weight)
                    : new Items(copier.items(value, 0), text, copier.weight);
        } catch (RuntimeException | Buffer.Overflow unfit) {
            return text;
        }
    }

    /** A boolean or one of the JDK's numbers keeps its type. The rest is text. */
    public static @Nullable Object flat(@Nullable Object value, Renderers renderers) {
        if (value == null || value instanceof String) {
            return value;
        }
        Class<?> type = value.getClass();
        if (renderers.hasRenderer(value)) {
            return renderers.text(value);
        }
        if (type == AtomicInteger.class || type == AtomicLong.class) {
            return ((Number) value).longValue();
        }
        return UNCHANGING.contains(type) ? value : renderers.text(value);
    }

    /** About how many bytes a frozen value keeps alive. */
    public static long weight(@Nullable Object frozen) {
        return frozen instanceof Copy copy
                ? copy.weight() + copy.toString().length()
                : frozen instanceof String text ? text.length() : 0;
    }

    private static boolean nests(Object value, Renderers renderers) {
        return (value instanceof Map<?, ?>
                        || value instanceof Collection<?>
                        || value.getClass().isArray())
                && !renderers.hasRenderer(value);
    }

    private @Nullable Object copy(@Nullable Object value, int depth) {
        Object copy = value == null || !nests(value, renderers)
                ? flat(value, renderers)
                : value instanceof Map<?, ?> map ? entries(map, depth) : items(value, depth);
        weight += BYTES_AN_ITEM + weight(copy);
        if (weight > renderers.limits().text()) {
            throw new Buffer.Overflow();
        }
        return copy;
    }

    private Map<String, @Nullable Object> entries(Map<?, ?> map, int depth) {
        int below = deeper(depth);
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        // Through forEach, which a synchronized map locks for.
        map.forEach((key, value) -> {
            String name = renderers.text(key);
            weight += name.length();
            if (copy.containsKey(name)) {
                throw new IllegalArgumentException("two keys print alike");
            }
            copy.put(name, copy(value, below));
        });
        return copy;
    }

    private List<@Nullable Object> items(Object container, int depth) {
        int below = deeper(depth);
        List<@Nullable Object> copy = new ArrayList<>();
        if (container instanceof Collection<?> items) {
            items.forEach(item -> copy.add(copy(item, below)));
        } else {
            for (int i = 0; i < Array.getLength(container); i++) {
                copy.add(copy(Array.get(container, i), below));
            }
        }
        return copy;
    }

    private static int deeper(int depth) {
        if (depth == DEEPEST) {
            throw new Buffer.Overflow();
        }
        return depth + 1;
    }
}
