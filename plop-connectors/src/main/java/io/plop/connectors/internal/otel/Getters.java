package io.plop.connectors.internal.otel;

import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Exporters tell what a collector answered only through types that are not API, and that differ between releases. */
final class Getters {
    private Getters() {}

    /** The value of whichever of those getters it has, or null. */
    static @Nullable Object call(@Nullable Object target, String... names) {
        for (int i = 0; target != null && i < names.length; i++) {
            try {
                Method getter = target.getClass().getMethod(names[i]);
                getter.setAccessible(true);
                return getter.invoke(target);
            } catch (ReflectiveOperationException | InaccessibleObjectException anotherRelease) {
                // The next name may be this one's.
            }
        }
        return null;
    }
}
