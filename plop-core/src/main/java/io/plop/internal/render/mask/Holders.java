package io.plop.internal.render.mask;

import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.EventObject;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Vector;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Finds the objects with {@link Sensitive} fields inside another. It reads fields and the JDK's collections, and calls no getter. */
public final class Holders {
    private static final int LEAST_STEPS = 1000;

    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Object> holders = new ArrayList<>();

    /** Each gives one item in its turn, so that a huge collection does not use up the steps of the others. */
    private final Deque<Iterator<?>> waiting = new ArrayDeque<>();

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
                || value instanceof AtomicReference<?>
                || value instanceof EventObject;
    }

    private List<Object> search(Object root) {
        visit(root);
        while (stepsLeft-- > 0 && !waiting.isEmpty()) {
            Iterator<?> items = waiting.remove();
            try {
                if (items.hasNext()) {
                    Object item = items.next();
                    waiting.add(items);
                    visit(item);
                }
            } catch (RuntimeException changingOrLazy) {
                // A toString that printed this collection would have failed on it too.
            }
        }
        return holders;
    }

    private void visit(@Nullable Object value) {
        if (value == null || !mayHold(value) || !seen.add(value)) {
            return;
        }
        Shape shape = Shape.of(value.getClass());
        if (shape.hasSecrets()) {
            holders.add(value);
        }
        if (!shape.links().isEmpty()) {
            waiting.add(
                    shape.links().stream().map(link -> Shape.read(link, value)).iterator());
        }
        contentOf(value).forEach(items -> waiting.add(items.iterator()));
    }

    private static List<Collection<?>> contentOf(Object value) {
        if (value instanceof Object[] items) {
            return List.of(Arrays.asList(items));
        }
        if (value instanceof Optional<?> optional) {
            return List.of(optional.stream().toList());
        }
        if (value instanceof AtomicReference<?> reference) {
            return List.of(Collections.singleton(reference.get()));
        }
        if (value instanceof EventObject event) {
            return List.of(Collections.singleton(event.getSource()));
        }
        // Another library's collection may load its items when asked, and its fields tell what it has. Others would
        // lock.
        if (!keepsItemsInJdkFields(value.getClass())
                || value instanceof Vector<?>
                || value instanceof Hashtable<?, ?>
                || (value instanceof Map<?, ?>
                        && value.getClass().getName().startsWith("java.util.Collections$Synchronized"))) {
            return List.of();
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return List.of(Arrays.asList(entry.getKey(), entry.getValue()));
        }
        if (value instanceof Map<?, ?> map) {
            return List.of(map.keySet(), map.values());
        }
        return value instanceof Collection<?> items ? List.of(items) : List.of();
    }

    private static boolean keepsItemsInJdkFields(Class<?> type) {
        Class<?> base = type;
        while (!Shape.isJdk(base)) {
            base = base.getSuperclass();
        }
        return base != Object.class && !Modifier.isAbstract(base.getModifiers());
    }
}
