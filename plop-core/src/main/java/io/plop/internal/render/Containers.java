package io.plop.internal.render;

import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.ClassPlan.Form;
import io.plop.internal.render.plan.ExpectedText;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Judges by its text whether a map or collection may be opened, as its own {@code toString} may leave its content out. */
public final class Containers {
    /** An item takes at least its comma and space. */
    private static final int BYTES_AN_ITEM = 2;

    private Containers() {}

    /** Whether it is an array, a map or a collection that neither keeps its values to itself nor has yet to load them. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean mayOpen(Object value, Renderers renderers) {
        ClassPlan plan = ClassPlan.of(value);
        if (!plan.isContainer()) {
            return plan.form() == Form.ARRAY;
        }
        return switch (plan.form()) {
            case WRAPPER ->
                isHuge(value, renderers)
                        || locked(value, plan, () -> listsItems(value, plan.isMap(), String.valueOf(value.toString())));
            case OWN, RECORD -> value instanceof Masked ? value instanceof Copied : showsItems(value, plan);
            default -> plan.loaded(value) == value;
        };
    }

    /** Whether its text shows all items, as the collections of Guava, Spring and Kotlin do in formats of their own. */
    private static boolean showsItems(Object container, ClassPlan plan) {
        String text = String.valueOf(container.toString());
        // Going through one whose text does not even look like a list could fetch its items.
        boolean looksSo = text.startsWith("[") || text.startsWith("{") || text.contains("{{") || plan.keepsItemsInJdk();
        return looksSo && endOfItems(container, text, 0, 0) >= 0;
    }

    /** Where the text has shown all of the value, in order; or -1. */
    private static int endOfItems(@Nullable Object value, String text, int from, int depth) {
        if (value instanceof Map.Entry<?, ?> entry && depth == 1) {
            int key = endOfItems(entry.getKey(), text, from, depth + 1);
            return key < 0 ? -1 : endOfItems(entry.getValue(), text, key, depth + 1);
        }
        if (depth == 0
                || (depth == 2
                        && value instanceof List<?>
                        && ClassPlan.of(value).keepsItemsInJdk())) {
            Iterator<?> items = value instanceof Map<?, ?> map
                    ? map.entrySet().iterator()
                    : ((Iterable<?>) Objects.requireNonNull(value)).iterator();
            int at = from;
            while (at >= 0 && items.hasNext()) {
                at = endOfItems(items.next(), text, at + 1, depth + 1);
            }
            return at;
        }
        String part = String.valueOf(value);
        int start = from > text.length() ? -1 : text.indexOf(part, from);
        return start < 0 ? -1 : start + Math.max(0, part.length() - 1);
    }

    /**
     * The text of one of {@code Collections}' views, or null if it is to be printed item by item. The text has to be made to
     * tell which, and is then used if it has objects of the application's in it, so that their {@code toString} runs only once.
     */
    static @Nullable String textOfView(Object view, ClassPlan plan, Renderers renderers) {
        if (isHuge(view, renderers)) {
            return null;
        }
        String text = String.valueOf(view.toString());
        return locked(view, plan, () -> listsItems(view, plan.isMap(), text) && isBetterWalked(view, renderers))
                ? null
                : text;
    }

    /** The whole text might not fit the heap. */
    private static boolean isHuge(Object view, Renderers renderers) {
        return view instanceof Collection<?> items
                && items.size() > renderers.limits().text() / BYTES_AN_ITEM;
    }

    /** Reads it under the lock that its own {@code toString} would take. */
    private static boolean locked(Object view, ClassPlan plan, BooleanSupplier reading) {
        if (!plan.locksItself()) {
            return reading.getAsBoolean();
        }
        synchronized (view) {
            return reading.getAsBoolean();
        }
    }

    private static boolean isBetterWalked(Object view, Renderers renderers) {
        boolean hasOwnText = false;
        for (Object value : view instanceof Map<?, ?> map ? map.values() : (Collection<?>) view) {
            if (value != null && renderers.hasRenderer(value)) {
                return true;
            }
            hasOwnText |= value != null && ClassPlan.of(value).form() == Form.OWN;
        }
        return !hasOwnText;
    }

    /** Whether the view's text is that of its items, so that printing these shows no more. */
    private static boolean listsItems(Object view, boolean isMap, String text) {
        ExpectedText expected = new ExpectedText(text, isMap ? "{" : "[", isMap ? "}" : "]");
        if (expected.mayMatch()) {
            Iterator<?> items = (isMap ? ((Map<?, ?>) view).entrySet() : (Collection<?>) view).iterator();
            while (expected.mayMatch() && items.hasNext()) {
                Object item = items.next();
                if (isMap && item instanceof Map.Entry<?, ?> entry) {
                    expected.add(entry.getKey() + "=", entry.getValue());
                } else {
                    expected.add("", item);
                }
            }
        }
        return expected.matches();
    }
}
