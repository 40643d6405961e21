package io.plop.internal.mask;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Finds the objects with {@link Sensitive} fields inside another. It reads fields and the JDK's collections, and calls no getter. */
public final class Holders {
    private static final int LEAST_STEPS = 256;

    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<Object> waiting = new ArrayDeque<>();
    private long stepsLeft;

    private Holders(long steps) {
        this.stepsLeft = steps;
    }

    /** Nearest first, the value itself included. A text of that length can show only so many objects, which bounds the search. */
    public static List<Object> in(Object value, int textLength) {
        return mayHold(value) ? new Holders(LEAST_STEPS + 4L * textLength).search(value) : List.of();
    }

    private static boolean mayHold(Object value) {
        Shape shape = Shape.of(value.getClass());
        return shape.hasSecrets()
                || !shape.links().isEmpty()
                || value instanceof Object[]
                || value instanceof Collection<?>
                || value instanceof Map<?, ?>
                || value instanceof Map.Entry<?, ?>
                || value instanceof Optional<?>
                || value instanceof AtomicReference<?>;
    }

    private List<Object> search(Object root) {
        List<Object> holders = new ArrayList<>();
        offer(root);
        for (Object next = waiting.poll(); next != null; next = waiting.poll()) {
            Shape shape = Shape.of(next.getClass());
            if (shape.hasSecrets()) {
                holders.add(next);
            }
            for (Field link : shape.links()) {
                offer(Shape.read(link, next));
            }
            offerContent(next);
        }
        return holders;
    }

    private void offerContent(Object value) {
        if (value instanceof Object[] items) {
            offerAll(Arrays.asList(items));
        } else if (value instanceof Optional<?> optional) {
            offer(optional.orElse(null));
        } else if (value instanceof AtomicReference<?> reference) {
            offer(reference.get());
        } else if (!keepsItemsInJdkFields(value.getClass())) {
            // Another library's collection may load its items when asked. Its fields tell what it has.
            return;
        } else if (value instanceof Map.Entry<?, ?> entry) {
            offerAll(Arrays.asList(entry.getKey(), entry.getValue()));
        } else if (value instanceof Map<?, ?> map) {
            offerAll(map.keySet());
            offerAll(map.values());
        } else if (value instanceof Collection<?> items) {
            offerAll(items);
        }
    }

    private static boolean keepsItemsInJdkFields(Class<?> type) {
        Class<?> base = type;
        while (!Shape.isJdk(base)) {
            base = base.getSuperclass();
        }
        return base != Object.class && !Modifier.isAbstract(base.getModifiers());
    }

    private void offerAll(Collection<?> items) {
        try {
            for (Iterator<?> each = items.iterator(); stepsLeft > 0 && each.hasNext(); ) {
                offer(each.next());
            }
        } catch (ConcurrentModificationException changing) {
            // A copy is taken without that check.
            Arrays.stream(items.toArray()).limit(Math.max(0, stepsLeft)).forEach(this::offer);
        }
    }

    private void offer(@Nullable Object value) {
        if (stepsLeft-- > 0 && value != null && mayHold(value) && seen.add(value)) {
            waiting.add(value);
        }
    }
}
