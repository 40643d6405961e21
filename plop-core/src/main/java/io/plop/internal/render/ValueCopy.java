package io.plop.internal.render;

import io.plop.internal.render.mask.Masker;
import io.plop.internal.render.mask.SecretFinder;
import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.ClassPlan.Form;
import io.plop.internal.support.text.Truncation;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Copies a field's value into maps and lists that have no secret and no cycle, and are of bounded size. */
public final class ValueCopy {
    private static final int DEEPEST = 32;
    private static final int MOST_ITEMS = 10_000;
    private static final int BYTES_AN_ITEM = 160;
    private static final String CUT = "...";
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

    private enum Purpose {
        JSON,
        /** For code that may do anything with the value. */
        HAND_OUT,
        LATER
    }

    private final Renderers renderers;
    private final Masker masker;
    private final Purpose purpose;
    private final List<Object> open = new ArrayList<>(4);
    private int items;
    private long characters;
    private boolean changed;
    private boolean cyclic;

    /** A map or list that has been made here. The outermost prints as its original did, which may have its own way to. */
    public sealed interface Copied permits Items, Entries {
        long weight();
    }

    private static final class Items extends AbstractList<@Nullable Object> implements Copied {
        private final List<@Nullable Object> items;
        private final @Nullable String text;
        private final long weight;

        Items(List<@Nullable Object> items, @Nullable String text, long weight) {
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

    private static final class Entries extends AbstractMap<String, @Nullable Object> implements Copied {
        private final Map<String, @Nullable Object> entries;
        private final @Nullable String text;
        private final long weight;

        Entries(Map<String, @Nullable Object> entries, @Nullable String text, long weight) {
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

    private ValueCopy(Renderers renderers, Purpose purpose) {
        this.renderers = renderers;
        this.masker = renderers.masker();
        this.purpose = purpose;
    }

    /** The value of that key without its secrets. One that has none stays as it is. */
    public static @Nullable Object masked(String key, @Nullable Object value, Renderers renderers) {
        if (renderers.masker().hidesKey(key)) {
            return renderers.mask(value);
        }
        if (value == null || (!renderers.masker().hasPatterns() && isScalar(value))) {
            return value;
        }
        ValueCopy copier = new ValueCopy(renderers, Purpose.HAND_OUT);
        Object copy = copier.copy(value);
        return copier.changed ? copier.withText(copy, value) : value;
    }

    /** What JSON nests as a {@link Copied}. Any other value is for the renderers to write. */
    public static @Nullable Object forJson(@Nullable Object value, Renderers renderers) {
        return value == null || value instanceof Copied || isScalar(value)
                ? value
                : new ValueCopy(renderers, Purpose.JSON).copy(value);
    }

    /** For an event that is written later: it prints as the value would have now, as text and as JSON. */
    public static @Nullable Object frozen(@Nullable Object value, Renderers renderers) {
        if (value == null || isScalar(value)) {
            return flat(value, renderers);
        }
        ValueCopy copier = new ValueCopy(renderers, Purpose.LATER);
        Object copy = copier.copy(value);
        return copier.cyclic ? copier.textOf(value) : copier.withText(copy, value);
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

    /** False for a map that keeps its values to itself, or has yet to load them. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean mayOpen(Map<?, ?> map) {
        ClassPlan plan = ClassPlan.of(map);
        return plan.showsContent() && plan.loaded(map) == map;
    }

    /** About how many bytes a frozen value keeps alive. */
    public static long weight(@Nullable Object frozen) {
        return frozen instanceof Copied copy
                ? BYTES_AN_ITEM + copy.weight()
                : BYTES_AN_ITEM + (frozen instanceof String text ? text.length() : 0);
    }

    private static boolean isScalar(Object value) {
        return value instanceof String || UNCHANGING.contains(value.getClass());
    }

    private String textOf(Object value) {
        return masker.text(renderers.text(value));
    }

    private @Nullable Object withText(@Nullable Object copy, Object original) {
        if (!(copy instanceof Copied)) {
            return copy;
        }
        // An earlier copy's text knows nothing of this configuration, and an iterable's is its address.
        boolean ofCopy = (original instanceof Copied && changed)
                || ClassPlan.of(original).form() == Form.ADDRESS;
        String text = textOf(ofCopy ? copy : original);
        long weight = (long) BYTES_AN_ITEM * items + characters + text.length();
        return copy instanceof Items list
                ? new Items(list.items, text, weight)
                : new Entries(((Entries) copy).entries, text, weight);
    }

    @SuppressWarnings("ReferenceEquality")
    private @Nullable Object copy(@Nullable Object value) {
        try {
            if (value == null || isScalar(value) || renderers.hasRenderer(value)) {
                return leaf(value);
            }
            ClassPlan plan = ClassPlan.of(value);
            Object loaded = plan.loaded(value);
            if (loaded != value) {
                changed |= loaded instanceof String;
                return copy(loaded);
            }
            if (!nests(value, plan)) {
                return leaf(value);
            }
            boolean isOpen = false;
            for (Object each : open) {
                isOpen |= each == value;
            }
            if (isOpen || open.size() == DEEPEST) {
                // What is too deep has not been checked. A cycle leads only to what has.
                changed |= !isOpen;
                cyclic |= isOpen;
                return CUT;
            }
            open.add(value);
            try {
                if (plan.locksItself()) {
                    synchronized (value) {
                        return copyContent(value);
                    }
                }
                return copyContent(value);
            } finally {
                open.remove(open.size() - 1);
            }
        } catch (RuntimeException | StackOverflowError failure) {
            changed = true;
            return renderers.failed(value, failure);
        }
    }

    private boolean nests(Object value, ClassPlan plan) {
        if (plan.form() == Form.WRAPPER) {
            return Wrappers.printsItems(value, plan, renderers);
        }
        if (value instanceof Map<?, ?> || value instanceof Collection<?>) {
            return value instanceof Copied
                    || plan.showsContent()
                    || Set.of("[]", "{}").contains(String.valueOf(value.toString()));
        }
        if (value instanceof Iterable<?> && !(value instanceof Path || value instanceof Throwable)) {
            // It may give its items only once, so it is read only for JSON, or if the patterns must see them.
            boolean read = purpose == Purpose.JSON || (masker.hasPatterns() && plan.form() == Form.ADDRESS);
            changed |= read;
            return read;
        }
        return plan.form() == Form.ARRAY;
    }

    private Object copyContent(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> copy = new LinkedHashMap<>();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                if (isFull()) {
                    copy.put(CUT, Truncation.MARK);
                    break;
                }
                StringBuilder name = new StringBuilder(textOfLeaf(entry.getKey()));
                while (copy.containsKey(name.toString())) {
                    name.append('_');
                }
                boolean secret = masker.hidesEntry(entry.getKey());
                changed |= secret;
                copy.put(name.toString(), secret ? renderers.mask(entry.getValue()) : copy(entry.getValue()));
            }
            return new Entries(copy, null, 0);
        }
        List<@Nullable Object> copy = new ArrayList<>();
        Iterator<?> each = value instanceof Iterable<?> iterable
                ? iterable.iterator()
                : IntStream.range(0, Array.getLength(value))
                        .mapToObj(i -> Array.get(value, i))
                        .iterator();
        while (each.hasNext()) {
            if (isFull()) {
                copy.add(Truncation.MARK);
                break;
            }
            copy.add(copy(each.next()));
        }
        return new Items(copy, null, 0);
    }

    private boolean isFull() {
        boolean full = items++ >= MOST_ITEMS || characters > renderers.limits().text();
        changed |= full;
        return full;
    }

    private @Nullable Object leaf(@Nullable Object value) {
        boolean needsNoText =
                purpose == Purpose.JSON || (value != null && isScalar(value) && !renderers.hasRenderer(value));
        if (value == null || (needsNoText && !masker.hasPatterns())) {
            characters += weight(value);
            return value;
        }
        boolean before = changed;
        changed = purpose == Purpose.HAND_OUT && SecretFinder.holdsSecret(value, masker);
        String text = textOfLeaf(value);
        boolean secret = changed;
        changed |= before;
        if (secret) {
            return text;
        }
        return purpose != Purpose.LATER
                ? value
                : value instanceof Number || isScalar(value) ? flat(value, renderers) : text;
    }

    @SuppressWarnings("ReferenceEquality") // A text without secrets comes back itself.
    private String textOfLeaf(@Nullable Object value) {
        ValueWriter writer = new ValueWriter(renderers);
        String text = renderers.text(value, writer);
        String shown = masker.text(text);
        changed |= writer.differs() || shown != text;
        characters += shown.length();
        return shown;
    }
}
