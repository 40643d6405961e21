package io.plop.internal.spi.event;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** Understands another library's arguments and markers that carry fields. The Spring Boot starter provides one. */
public interface StructuredValues {
    int MOST_MARKERS = 1000;

    StructuredValues NONE = new StructuredValues() {};
    StructuredValues INSTALLED = find();

    private static StructuredValues find() {
        try {
            return ServiceLoader.load(StructuredValues.class, StructuredValues.class.getClassLoader())
                    .findFirst()
                    .orElse(NONE);
        } catch (ServiceConfigurationError ofAnotherCopyOfPlop) {
            return NONE;
        }
    }

    default boolean isStructured(@Nullable Object value) {
        return false;
    }

    /** Gives the fields of a structured value, without secrets. Those of the markers that it refers to are not among them. */
    default void readFields(Object structured, Rendering renderers, BiConsumer<String, @Nullable Object> fields) {}

    /** What a structured value's {@code toString} gives, without the secrets among its fields. */
    default String text(Object structured, Rendering renderers) {
        return structured.toString();
    }

    /** Whether {@link #properties} can do more than give the object back. */
    default boolean readsProperties() {
        return false;
    }

    /** Any object's properties as maps and lists, without secrets; the object itself if they cannot be had. */
    default @Nullable Object properties(@Nullable Object value, Rendering renderers) {
        return value;
    }

    /** Each of the markers, followed by those that it refers to. None comes twice. */
    @SuppressWarnings("deprecation") // Markers that refer to others are on their way out, but still in use.
    static List<Marker> withReferences(List<Marker> markers) {
        if (markers.size() == 1 && !markers.get(0).hasReferences()) {
            return markers;
        }
        List<Marker> all = new ArrayList<>();
        // Markers with different fields may be equal.
        Set<Marker> seen = Collections.newSetFromMap(new IdentityHashMap<>(markers.size()));
        markers.forEach(marker -> add(marker, all, seen));
        return all;
    }

    @SuppressWarnings("deprecation") // Markers that refer to others are still in use.
    private static void add(Marker marker, List<Marker> all, Set<Marker> seen) {
        if (all.size() < MOST_MARKERS && seen.add(marker)) {
            all.add(marker);
            marker.iterator().forEachRemaining(referenced -> add(referenced, all, seen));
        }
    }
}
