package io.plop.internal.render;

import io.plop.internal.render.mask.Holders;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.support.text.Truncation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes the secrets out of a field's value, so that no layout or appender gets them. A value without any stays as it is. */
public final class MaskedValues {
    private static final int DEEPEST = 32;
    private static final int MOST_ITEMS = 10_000;

    private final Renderers renderers;
    private final Masker masker;
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>(2));
    private int itemsLeft = MOST_ITEMS;
    private int changes;

    private MaskedValues(Renderers renderers) {
        this.renderers = renderers;
        this.masker = renderers.masker();
    }

    public static @Nullable Object of(String key, @Nullable Object value, Renderers renderers) {
        Masker masker = renderers.masker();
        if (masker.hidesKey(key)) {
            return renderers.mask(value);
        }
        if (value == null
                || (!masker.hasPatterns()
                        && (value instanceof String || value instanceof Number || value instanceof Boolean))) {
            return value;
        }
        try {
            MaskedValues masking = new MaskedValues(renderers);
            Object masked = masking.mask(value);
            return masking.changes == 0 ? value : masked;
        } catch (RuntimeException | StackOverflowError failure) {
            return renderers.failed(value, failure);
        }
    }

    private @Nullable Object mask(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        // Any other iterable may give its items only once, so it is read only if the patterns must see them.
        boolean nests = value instanceof Map<?, ?>
                || value instanceof Collection<?>
                || value instanceof Object[]
                || (masker.hasPatterns()
                        && value instanceof Iterable<?>
                        && !(value instanceof Throwable)
                        && FieldDump.suits(value));
        if (!nests || renderers.hasRenderer(value)) {
            return maskLeaf(value);
        }
        if (open.size() == DEEPEST || !open.add(value)) {
            // What is too deep has not been checked. A cycle leads only to what has.
            changes += open.contains(value) ? 0 : 1;
            return "...";
        }

        changes += value instanceof Iterable<?> && !(value instanceof Collection<?>) ? 1 : 0;
        Object copy;
        if (Structures.locksItself(value)) {
            synchronized (value) {
                copy = copyOf(value);
            }
        } else {
            copy = copyOf(value);
        }
        open.remove(value);
        return copy;
    }

    private Object copyOf(Object value) {
        return value instanceof Map<?, ?> map
                ? maskMap(map)
                : maskItems(value instanceof Object[] array ? Arrays.asList(array) : (Iterable<?>) value);
    }

    private Object maskLeaf(Object value) {
        boolean holdsSecrets = !Holders.in(value, 0).isEmpty();
        if (!holdsSecrets && !masker.hasPatterns()) {
            return value;
        }
        String text = renderers.text(value);
        String masked = masker.text(text);
        if (!holdsSecrets && masked.equals(text)) {
            return value;
        }
        changes++;
        return masked;
    }

    private Object maskMap(Map<?, ?> map) {
        Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            if (isCut()) {
                copy.put("...", Truncation.MARK);
                break;
            }
            boolean secret = masker.hidesEntry(entry.getKey());
            changes += secret ? 1 : 0;
            copy.put(
                    entry.getKey() == null ? null : maskLeaf(entry.getKey()),
                    secret ? renderers.mask(entry.getValue()) : mask(entry.getValue()));
        }
        return copy;
    }

    private Object maskItems(Iterable<?> items) {
        List<@Nullable Object> copy = new ArrayList<>();
        for (Object item : items) {
            if (isCut()) {
                copy.add(Truncation.MARK);
                break;
            }
            copy.add(mask(item));
        }
        return copy;
    }

    private boolean isCut() {
        changes += itemsLeft <= 0 ? 1 : 0;
        return itemsLeft-- <= 0;
    }
}
