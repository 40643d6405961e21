package io.plop.internal.render;

import io.plop.internal.render.plan.ClassPlan;
import java.util.Collection;
import java.util.Map;

/** Judges the views that {@code Collections} makes. They do not tell what they wrap, which may print in its own way. */
final class Wrappers {
    /** An item takes at least its comma and space. */
    private static final int BYTES_AN_ITEM = 2;

    private Wrappers() {}

    /** Whether its text is that of its items, so that printing these shows no more. */
    static boolean printsItems(Object wrapper, ClassPlan plan, Renderers renderers) {
        if (wrapper instanceof Collection<?> items
                && items.size() > renderers.limits().text() / BYTES_AN_ITEM) {
            // The whole text might not fit the heap.
            return true;
        }
        if (plan.locksItself()) {
            synchronized (wrapper) {
                return isTextOfItems(wrapper);
            }
        }
        return isTextOfItems(wrapper);
    }

    private static boolean isTextOfItems(Object wrapper) {
        String text = String.valueOf(wrapper.toString());
        boolean isMap = wrapper instanceof Map<?, ?>;
        if (!text.startsWith(isMap ? "{" : "[") || !text.endsWith(isMap ? "}" : "]")) {
            return false;
        }
        int at = 1;
        String separator = "";
        for (Object item : wrapper instanceof Map<?, ?> map ? map.entrySet() : (Collection<?>) wrapper) {
            String part = separator
                    + (isMap && item instanceof Map.Entry<?, ?> entry ? entry.getKey() + "=" + entry.getValue() : item);
            if (!text.startsWith(part, at)) {
                return false;
            }
            at += part.length();
            separator = ", ";
        }
        return at == text.length() - 1;
    }
}
