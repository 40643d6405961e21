package io.plop.internal.render;

import io.plop.internal.render.mask.Masker;
import io.plop.internal.render.mask.SecretFinder;
import io.plop.internal.render.mask.Walker;
import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.ClassPlan.Form;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.spi.event.StructuredValues;
import io.plop.internal.spi.text.Truncation;
import io.plop.internal.support.secret.Passwords;
import io.plop.internal.support.secret.Secrecy;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Copies a field's value into maps and lists that have no secret and no cycle, and are of bounded size. */
public final class ValueCopy extends Walker {
    private static final int DEEPEST = 32;
    private static final int MOST_ITEMS = 10_000;
    private static final int BYTES_AN_ITEM = 160;
    static final String CUT = "...";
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
        /** For a JSON layout, which writes the copy at once and masks the objects in it as it prints them. */
        JSON,
        /** For code that may do anything with the value. */
        HAND_OUT,
        /** For an event that is written later, when the objects may have changed. */
        LATER
    }

    private final Renderers renderers;
    private final Purpose purpose;

    // The copy of the innermost value, which is one of the two.
    private List<@Nullable Object> list = List.of();
    private Map<String, @Nullable Object> map = Map.of();

    private int items;
    private long characters;

    /** Whether the copy differs from the original, which is otherwise handed out itself. */
    private boolean changed;

    private boolean cyclic;

    private ValueCopy(Renderers renderers, Purpose purpose) {
        super(renderers.masker());
        this.renderers = renderers;
        this.purpose = purpose;
    }

    /** The value of that key without its secrets. One that has none stays as it is. */
    public static @Nullable Object masked(String key, @Nullable Object value, Renderers renderers) {
        Masker masker = renderers.masker();
        if (masker.hides(key, value)) {
            return maskLike(value, renderers);
        }
        if (value instanceof String text) {
            return masker.text(text);
        }
        if (value == null || (!masker.hasPatterns() && isScalar(value))) {
            return value;
        }
        ValueCopy copier = new ValueCopy(renderers, Purpose.HAND_OUT);
        copier.beginUnder(key);
        Object copy = copier.copy(value);
        return copier.changed ? copier.withText(copy, value, masker.secrecyOf(key) != Secrecy.NONE) : value;
    }

    /** A map's mask is an object in JSON and a list's an array, as an index takes only one type for each field. */
    private static Object maskLike(@Nullable Object secret, Renderers renderers) {
        String mask = renderers.mask(secret);
        if (secret == null || renderers.hasRenderer(secret) || secret instanceof MaskedObject) {
            return mask;
        }
        if (secret instanceof Map<?, ?>) {
            return new CopiedMap(Collections.<String, @Nullable Object>singletonMap(Passwords.HIDDEN, mask), mask, 0);
        }
        return secret instanceof Collection<?> || secret instanceof Object[]
                ? new CopiedList(Collections.<@Nullable Object>singletonList(mask), mask, 0)
                : mask;
    }

    /** Gives a {@link Copied} for a value that JSON nests. Any other value stays as it is, for the renderers to write. */
    public static @Nullable Object forJson(@Nullable Object value, Renderers renderers) {
        return value == null || value instanceof Masked || isScalar(value)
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
        return copier.cyclic ? copier.textOf(value) : copier.withText(copy, value, false);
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
        return frozen instanceof Copied copy
                ? BYTES_AN_ITEM + copy.weight()
                : BYTES_AN_ITEM + (frozen instanceof String text ? text.length() : 0);
    }

    private static boolean isScalar(Object value) {
        return value instanceof String || UNCHANGING.contains(value.getClass());
    }

    private String textOf(Object value) {
        return masker.byPatterns(renderers.text(value));
    }

    /** @param byKey whether its key has had part of it hidden, which its own text would not know */
    private @Nullable Object withText(@Nullable Object copy, Object original, boolean byKey) {
        if (!(copy instanceof Copied)) {
            return copy;
        }
        // An earlier copy's text knows nothing of this configuration, and an iterable's is its address.
        boolean ofCopy = byKey
                || (original instanceof Copied && changed)
                || ClassPlan.of(original).form() == Form.ADDRESS;
        String text = textOf(ofCopy ? copy : original);
        long weight = (long) BYTES_AN_ITEM * items + characters + text.length();
        return copy instanceof CopiedList made
                ? new CopiedList(made.items, text, weight)
                : new CopiedMap(((CopiedMap) copy).entries, text, weight);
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
            return nests(value, plan) ? copyParts(value, plan) : leaf(value);
        } catch (RuntimeException | StackOverflowError failure) {
            changed = true;
            return renderers.failed(value, failure);
        }
    }

    private boolean nests(Object value, ClassPlan plan) {
        if (plan.isContainer()
                || !(value instanceof Iterable<?>)
                || value instanceof Path
                || value instanceof Throwable) {
            return Containers.mayOpen(value, renderers);
        }
        // Any other iterable may give its items only once, so it is read only for JSON, or if the patterns must see
        // them.
        boolean read = purpose == Purpose.JSON || (masker.hasPatterns() && plan.form() == Form.ADDRESS);
        changed |= read;
        return read;
    }

    private Object copyParts(Object value, ClassPlan plan) {
        if (!enter(value, DEEPEST)) {
            // What is too deep has not been checked. A cycle leads only to what has.
            changed |= !isOpen(value);
            cyclic |= isOpen(value);
            return CUT;
        }
        List<@Nullable Object> outerList = list;
        Map<String, @Nullable Object> outerMap = map;
        boolean isList = !(value instanceof Map<?, ?>);
        list = isList ? new ArrayList<>() : List.of();
        map = isList ? Map.of() : new LinkedHashMap<>();
        try {
            walkContent(value, plan);
            return isList ? new CopiedList(list, null, 0) : new CopiedMap(map, null, 0);
        } finally {
            list = outerList;
            map = outerMap;
            leave();
        }
    }

    @Override
    protected boolean wants(int index) {
        if (items++ < MOST_ITEMS && characters <= renderers.limits().text()) {
            return true;
        }
        changed = true;
        if (list instanceof ArrayList<?>) {
            list.add(Truncation.MARK);
        } else {
            map.put(CUT, Truncation.MARK);
        }
        return false;
    }

    @Override
    protected void item(int index, @Nullable Object value, boolean secret) {
        list.add(part(value, secret));
    }

    @Override
    protected void entry(int index, @Nullable Object key, @Nullable Object value, boolean secret) {
        String name = textOfLeaf(key);
        while (map.containsKey(name)) {
            name += "_";
        }
        map.put(name, part(value, secret));
    }

    @Override
    protected void field(FieldPlan field, @Nullable Object value, boolean secret) {
        entry(0, field.name(), value, secret);
    }

    private @Nullable Object part(@Nullable Object value, boolean secret) {
        changed |= secret;
        return secret ? maskLike(value, renderers) : copy(value);
    }

    private @Nullable Object leaf(@Nullable Object value) {
        if (value instanceof String) {
            return textOfLeaf(value);
        }
        boolean isNumber = value != null && isScalar(value) && !renderers.hasRenderer(value);
        if (value == null || ((purpose == Purpose.JSON || isNumber) && !masker.hasPatterns())) {
            characters += weight(value);
            return value;
        }
        // The flag is used for this value alone, and then takes back what it said of the earlier ones.
        boolean before = changed;
        changed = purpose == Purpose.HAND_OUT && SecretFinder.holdsSecret(value, masker);
        String text = textOfLeaf(value);
        boolean secret = changed;
        changed |= before;
        if (secret) {
            return purpose == Purpose.HAND_OUT && hasProperties(value)
                    ? new MaskedObject(value, renderers, text)
                    : text;
        }
        return purpose != Purpose.LATER
                ? value
                : value instanceof Number || isScalar(value) ? flat(value, renderers) : text;
    }

    private boolean hasProperties(Object value) {
        Form form = ClassPlan.of(value).form();
        return StructuredValues.INSTALLED.readsProperties()
                && (form == Form.RECORD || form == Form.OWN || form == Form.ADDRESS)
                && !(value instanceof CharSequence || value instanceof Throwable || value instanceof Iterable<?>)
                && !StructuredValues.INSTALLED.isStructured(value)
                && !renderers.hasRenderer(value);
    }

    @SuppressWarnings("ReferenceEquality") // A text without secrets comes back itself.
    private String textOfLeaf(@Nullable Object value) {
        String shown;
        if (value instanceof String text) {
            shown = masker.text(Truncation.to(renderers.limits().text(), text));
            changed |= shown != text;
        } else {
            ValueWriter writer = renderers.writer(false);
            writer.inheritFrom(this);
            String text = renderers.textOf(value, writer);
            shown = value instanceof MaskedObject ? masker.text(text) : masker.byPatterns(text);
            changed |= writer.differs() || shown != text;
        }
        characters += shown.length();
        return shown;
    }
}
