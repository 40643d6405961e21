package io.plop.internal.event;

import io.plop.internal.spi.event.StructuredValues;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Marker;

/** A marker is either a tag, which is known by its name, or carries fields. */
public final class Markers {

    private Markers() {}

    public static boolean isTag(Marker marker) {
        return !StructuredValues.INSTALLED.isStructured(marker);
    }

    public static boolean anyIsTag(List<Marker> markers) {
        return any(markers, true);
    }

    static boolean anyIsStructured(List<Marker> markers) {
        return any(markers, false);
    }

    private static boolean any(List<Marker> markers, boolean tag) {
        List<Marker> all = StructuredValues.withReferences(markers);
        for (int i = 0; i < all.size(); i++) {
            if (isTag(all.get(i)) == tag) {
                return true;
            }
        }
        return false;
    }

    /** Their names. One that carries fields stands for the tags that it refers to. */
    static List<String> names(List<Marker> markers) {
        return markers.stream()
                .flatMap(marker ->
                        isTag(marker) ? Stream.of(marker) : StructuredValues.withReferences(List.of(marker)).stream())
                .filter(Markers::isTag)
                .map(Marker::getName)
                .toList();
    }
}
