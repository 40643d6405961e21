package io.plop.internal.render;

import io.plop.internal.spi.event.StructuredValues;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stands for an object that had a secret. Plop prints it as text, as it does the object. To Jackson it is a map, so
 * that a member does not turn from an object into a string.
 */
final class MaskedObject extends AbstractMap<Object, @Nullable Object> implements Masked {
    private final Object original;
    private final Renderers renderers;
    private final String text;

    MaskedObject(Object original, Renderers renderers, String text) {
        this.original = original;
        this.renderers = renderers;
        this.text = text;
    }

    /** Only now are the object's getters called. */
    @Override
    public Set<Entry<Object, @Nullable Object>> entrySet() {
        Object properties = StructuredValues.INSTALLED.properties(original, renderers);
        Map<?, ?> read = properties instanceof Map<?, ?> map && !(map instanceof MaskedObject)
                ? map
                : Map.of(ValueCopy.CUT, text);
        return Collections.<Object, @Nullable Object>unmodifiableMap(read).entrySet();
    }

    @Override
    public String toString() {
        return text;
    }
}
