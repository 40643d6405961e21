package io.plop.internal.render;

import io.plop.internal.render.mask.FoundSecrets;
import io.plop.internal.render.plan.ClassPlan;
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

    /** False for one that keeps its values to itself, or has yet to load them. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean mayOpen(Object container, Renderers renderers) {
        ClassPlan plan = ClassPlan.of(container);
        return switch (plan.form()) {
            case WRAPPER -> printsItems(container, plan, renderers);
            case OWN, RECORD -> container instanceof ValueCopy.Copied || showsItems(container, plan);
            default -> plan.loaded(container) == container;
        };
    }

    /** As those of Guava, Spring and Kotlin do, with brackets and signs of their own. */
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

    /** For one of {@code Collections}' views: whether its text is that of its items, so that printing these shows no more. */
    static boolean printsItems(Object view, ClassPlan plan, Renderers renderers) {
        return isHuge(view, renderers)
                || locked(view, plan, () -> isTextOfItems(view, String.valueOf(view.toString())));
    }

    /**
     * The text of such a view, or null if it is to be printed item by item. The text has to be made to tell which, and is
     * then used if it has objects of the application's in it, so that their {@code toString} runs only once.
     */
    static @Nullable String textOfView(Object view, ClassPlan plan, Renderers renderers) {
        if (isHuge(view, renderers)) {
            return null;
        }
        String text = String.valueOf(view.toString());
        return locked(view, plan, () -> isTextOfItems(view, text) && isBetterWalked(view, renderers)) ? null : text;
    }

    /** The whole text might not fit the heap. */
    private static boolean isHuge(Object view, Renderers renderers) {
        return view instanceof Collection<?> items
                && items.size() > renderers.limits().text() / BYTES_AN_ITEM;
    }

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
            hasOwnText |= value != null && ClassPlan.of(value).form() == ClassPlan.Form.OWN;
        }
        return !hasOwnText;
    }

    /** An object's own text is not made again for this. It is taken to reach to the next comma. */
    private static boolean isTextOfItems(Object view, String text) {
        boolean isMap = view instanceof Map<?, ?>;
        if (!text.startsWith(isMap ? "{" : "[") || !text.endsWith(isMap ? "}" : "]")) {
            return false;
        }
        int at = 1;
        boolean exact = true;
        String separator = "";
        for (Object item : view instanceof Map<?, ?> map ? map.entrySet() : (Collection<?>) view) {
            Map.Entry<?, ?> entry = isMap ? (Map.Entry<?, ?>) item : null;
            Object value = entry == null ? item : entry.getValue();
            boolean plain = value == null || FoundSecrets.hasPlainText(value);
            String part = separator + (entry == null ? "" : entry.getKey() + "=") + (plain ? value : "");
            at = exact ? at : text.indexOf(part, at);
            if (!text.startsWith(part, at)) {
                return false;
            }
            at += part.length();
            exact &= plain;
            separator = ", ";
        }
        return !exact || at == text.length() - 1;
    }
}
