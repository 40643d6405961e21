package io.plop.spring.internal.structured;

import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.event.StructuredValues;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** An event's arguments, markers and pairs for code that reads them itself. Those without a secret are the caller's own. */
public final class MaskedCall {

    private MaskedCall() {}

    public static @Nullable Object[] arguments(DetailedEvent event) {
        @Nullable Object[] masked = new Object[event.argumentCount()];
        Arrays.setAll(masked, event::argument);
        return LogstashValues.PRESENT ? LogstashCopies.arguments(event, masked) : masked;
    }

    public static List<Marker> markers(DetailedEvent event) {
        List<Marker> markers = event.markers();
        return LogstashValues.PRESENT && !markers.isEmpty() ? LogstashCopies.markers(event) : markers;
    }

    public static void forEachPair(DetailedEvent event, BiConsumer<String, @Nullable Object> action) {
        event.pairs()
                .forEach((key, value) -> action.accept(
                        key,
                        LogstashValues.PRESENT && value != null
                                ? LogstashCopies.pairValue(value, event.renderers())
                                : value));
    }

    /** Whether the marker, or one that it refers to, has more than a name. */
    public static boolean carriesFields(@Nullable Marker marker) {
        return marker != null
                && LogstashValues.PRESENT
                && StructuredValues.withReferences(List.of(marker)).stream().anyMatch(LogstashMarkers::isOne);
    }
}
