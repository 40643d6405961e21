package io.plop.internal.render.mask;

import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.support.secret.Secrecy;
import java.lang.reflect.Array;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one walk over a logged value. It knows the parts of each kind of value, which of them are secret, and where a value
 * leads back to itself. A subclass says what becomes of each part: text, a listing, a copy, or a list of the secrets.
 */
public abstract class Walker {
    protected final Masker masker;

    /** The values being walked, innermost first. */
    private @Nullable Open open;

    /** What the name of the part being walked says of the parts inside it, as {@code card} and {@code tokens} do. */
    private Secrecy inherited = Secrecy.NONE;

    private record Open(Object value, int depth, @Nullable Open outer) {}

    protected Walker(Masker masker) {
        this.masker = masker;
    }

    /** Takes an item of an array, a collection or an {@code Optional}. */
    protected abstract void item(int index, @Nullable Object value, boolean secret);

    protected abstract void entry(int index, @Nullable Object key, @Nullable Object value, boolean secret);

    protected abstract void field(FieldPlan field, @Nullable Object value, boolean secret);

    /** Asked before each item and entry. A collection may be endless. */
    protected boolean wants(int index) {
        return true;
    }

    protected final int depth() {
        return open == null ? 0 : open.depth();
    }

    @SuppressWarnings("ReferenceEquality")
    protected final boolean isOpen(Object value) {
        Open each = open;
        while (each != null && each.value() != value) {
            each = each.outer();
        }
        return each != null;
    }

    /** The value whose parts are being walked. */
    protected final @Nullable Object innermost() {
        return open == null ? null : open.value();
    }

    /** Returns false, and has no {@link #leave} to follow, for a cycle and beyond that depth. */
    protected final boolean enter(Object value, int deepest) {
        if (depth() == deepest || isOpen(value)) {
            return false;
        }
        open = new Open(value, depth() + 1, open);
        return true;
    }

    protected final void leave() {
        open = open == null ? null : open.outer();
    }

    /** Begins with a value that stands under a key, which is not secret as a whole. */
    protected final void beginUnder(String key) {
        inherited = passedOn(masker.secrecyOf(key));
    }

    /** Goes on with a part that another walker has come to. */
    public final void inheritFrom(Walker outer) {
        inherited = outer.inherited;
    }

    /** Goes through what it contains, under the lock that its own {@code toString} would take. */
    protected final void walkContent(Object value, ClassPlan plan) {
        if (plan.locksItself()) {
            synchronized (value) {
                walkParts(value, plan);
            }
        } else {
            walkParts(value, plan);
        }
    }

    private void walkParts(Object value, ClassPlan plan) {
        int index = 0;
        if (plan.isMap() && value instanceof Map<?, ?> map) {
            for (var each = map.entrySet().iterator(); each.hasNext() && wants(index); index++) {
                walkEntry(index, each.next());
            }
        } else if (value instanceof Iterable<?> items) {
            Object before = null;
            for (Iterator<?> each = items.iterator(); each.hasNext() && wants(index); index++) {
                before = walkItem(index, each.next(), before);
            }
        } else if (value instanceof Map.Entry<?, ?> entry) {
            walkEntry(0, entry);
        } else if (value instanceof Optional<?> optional) {
            optional.ifPresent(content -> walkItem(0, content, null));
        } else {
            for (Object before = null; index < Array.getLength(value) && wants(index); index++) {
                before = walkItem(index, Array.get(value, index), before);
            }
        }
    }

    /** Among a command's arguments, a name is the item before its value. */
    private @Nullable Object walkItem(int index, @Nullable Object value, @Nullable Object before) {
        boolean named = before instanceof String option
                && option.startsWith("--")
                && !(value instanceof String next && next.startsWith("--"))
                && isSecret(masker.secrecyOf(option), value);
        // Digits in a string count nothing, as in a list of backup codes.
        boolean isCode = inherited == Secrecy.COUNTED && value instanceof String code && Secrecy.CODE.hides(code);
        item(index, value, named || isCode || isSecret(inherited, value));
        return value;
    }

    private void walkEntry(int index, Map.Entry<?, ?> entry) {
        Object key = entry.getKey();
        Object value = entry.getValue();
        Secrecy named = key instanceof Enum<?> constant
                ? masker.secrecyOf(constant.name())
                : key instanceof String text
                        ? masker.secrecyOf(text)
                        : key instanceof CharSequence name ? masker.secrecyOf(name.toString()) : Secrecy.NONE;
        // A map from an enum to numbers counts, as in {PASSWORD=31, PASSKEY=9}.
        boolean counts =
                key instanceof Enum<?> && value instanceof Number && named != Secrecy.CODE && named != Secrecy.GIVEN;
        Secrecy outer = inherited;
        boolean secret = judge(counts ? Secrecy.NONE : named, value);
        try {
            entry(index, key, value, secret);
        } finally {
            inherited = outer;
        }
    }

    protected final void walkFields(Object value, ClassPlan plan) {
        for (FieldPlan field : plan.fields()) {
            walkField(field, value);
        }
    }

    private void walkField(FieldPlan field, Object owner) {
        Object value = field.read(owner);
        Secrecy outer = inherited;
        boolean secret = judge(masker.applicable(field.secrecy(masker.names(), owner)), value) || field.isMarked();
        try {
            field(field, value, secret);
        } finally {
            inherited = outer;
        }
    }

    private boolean judge(Secrecy named, @Nullable Object value) {
        boolean secret = isSecret(named, value) || isSecret(inherited, value);
        if (named.compareTo(inherited) > 0) {
            inherited = passedOn(named);
        }
        return secret;
    }

    private static Secrecy passedOn(Secrecy named) {
        return named == Secrecy.CARD || named == Secrecy.COUNTED ? named : Secrecy.NONE;
    }

    /** Whether the value is secret as a whole, under such a name. */
    static boolean isSecret(Secrecy named, @Nullable Object value) {
        if (named == Secrecy.NONE || named == Secrecy.GIVEN) {
            return named == Secrecy.GIVEN;
        }
        if (value == null || value instanceof Boolean || value instanceof Enum<?>) {
            return false;
        }
        ClassPlan.Form form = ClassPlan.of(value).form();
        if (value instanceof CharSequence || (value instanceof Number && form == ClassPlan.Form.MEASURE)) {
            return named.hides(value.toString());
        }
        // A header is a list of its values.
        if (form == ClassPlan.Form.CONTAINER && value instanceof List<?> list && isOneText(list)) {
            return named != Secrecy.COUNTED && isSecret(named, list.get(0));
        }
        if (named == Secrecy.COUNTED) {
            boolean opens = form == ClassPlan.Form.CONTAINER || form == ClassPlan.Form.RECORD;
            return !opens && !(value instanceof Temporal || value instanceof TemporalAmount);
        }
        return named.compareTo(Secrecy.COUNTED) > 0;
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isOneText(List<?> list) {
        return ClassPlan.of(list).loaded(list) == list && list.size() == 1 && list.get(0) instanceof String;
    }
}
