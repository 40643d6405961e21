package io.plop.spring.internal.structured;

import com.fasterxml.jackson.annotation.JsonValue;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.event.Rendering;
import io.plop.internal.spi.event.StructuredValues;
import io.plop.internal.spi.text.JsonReader;
import java.io.IOException;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import net.logstash.logback.marker.MapEntriesAppendingMarker;
import net.logstash.logback.marker.ObjectAppendingMarker;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;

/**
 * Replaces each of logstash-logback-encoder's arguments and markers that has a secret by one with the event's masked
 * fields, which an encoder then writes as it would the original's.
 */
@SuppressWarnings("ReferenceEquality") // A value without secrets comes back itself.
final class LogstashCopies {
    private final Rendering renderers;

    /** The event's masked fields, in the order of their arguments and markers. Each of those takes its own from the head. */
    private final Queue<Map.Entry<String, @Nullable Object>> masked = new ArrayDeque<>();

    /** Markers with different fields may be equal. */
    private final IdentityHashMap<Marker, Share> shares = new IdentityHashMap<>();

    /** The masked fields of one argument or marker, and whether it would write anything else. */
    private record Share(Map<String, @Nullable Object> fields, boolean differs) {}

    /** Jackson writes its properties, and all else prints the original's text. It is public for Jackson. */
    public record MaskedObject(@JsonValue @Nullable Object properties, String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    private LogstashCopies(Rendering renderers) {
        this.renderers = renderers;
    }

    private void add(String name, @Nullable Object value) {
        masked.add(new SimpleImmutableEntry<>(name, value));
    }

    /** @param shown the arguments as the event masks them, which makes text of a structured one */
    static @Nullable Object[] arguments(DetailedEvent event, @Nullable Object[] shown) {
        // Under Logback, a map of named arguments is an ordinary argument and gives no fields.
        if (shown.length == 1 && event.givenArgument(0) instanceof Map<?, ?>) {
            return shown;
        }
        LogstashCopies copies = new LogstashCopies(event.renderers());
        event.namedArguments().forEach(copies::add);
        for (int i = 0; i < shown.length; i++) {
            Object given = event.givenArgument(i);
            if (given != null && LogstashMarkers.isOne(given)) {
                Share share = copies.shareOf(given);
                shown[i] = share.differs() || shown[i] != given ? carrierOf(share.fields()) : given;
            }
        }
        if (copies.masked.isEmpty()) {
            return shown;
        }
        // A buffered event has its arguments only as text, so their fields go into one more argument.
        @Nullable Object[] more = Arrays.copyOf(shown, shown.length + 1);
        more[shown.length] = carrierOf(copies.take(copies.masked.size()));
        return more;
    }

    /** An object whose text has no secret may still give one to the encoder, which calls its getters. */
    static Object pairValue(Object shown, Rendering renderers) {
        boolean holdsObjects =
                shown instanceof Collection<?> || shown instanceof Map<?, ?> || shown instanceof Optional<?>;
        // An iterable may give its items only once, and those are the encoder's.
        if (shown instanceof Enum<?>
                || (shown instanceof Iterable<?> && !holdsObjects)
                || (!holdsObjects && shown.getClass().getName().startsWith("java."))) {
            return shown;
        }
        Object properties = ObjectProperties.of(shown, renderers);
        return writesAs(shown, properties, renderers) ? shown : new MaskedObject(properties, renderers.text(shown));
    }

    static List<Marker> markers(DetailedEvent event) {
        LogstashCopies copies = new LogstashCopies(event.renderers());
        event.markerFields().forEach(copies::add);
        for (Marker marker : StructuredValues.withReferences(event.markers())) {
            if (LogstashMarkers.isOne(marker)) {
                copies.shares.put(marker, copies.shareOf(marker));
            }
        }
        List<Marker> shown = new ArrayList<>();
        event.markers().forEach(marker -> shown.add(copies.shares.isEmpty() ? marker : copies.masked(marker)));
        return shown;
    }

    /** A marker's references cannot be exchanged, so one that leads to a secret is made anew with them. */
    @SuppressWarnings("deprecation") // Markers that refer to others are still in use.
    private Marker masked(Marker first) {
        List<Marker> all = StructuredValues.withReferences(List.of(first));
        if (all.size() < StructuredValues.MOST_MARKERS && all.stream().noneMatch(each -> hasSecret(each))) {
            return first;
        }
        Marker copy = alone(first);
        for (Marker each : all.subList(1, all.size())) {
            copy.add(each.hasReferences() || hasSecret(each) ? alone(each) : each);
        }
        return copy;
    }

    /** Whether the marker has a secret in its fields or in its text. */
    private boolean hasSecret(Marker marker) {
        Share share = shares.get(marker);
        return share == null
                ? LogstashMarkers.isOne(marker)
                : share.differs() || renderers.masked("", marker) != marker;
    }

    private Marker alone(Marker marker) {
        Share share = shares.get(marker);
        return share == null ? MarkerFactory.getDetachedMarker(marker.getName()) : carrierOf(share.fields());
    }

    /** A marker with these fields. It is of one of the library's own classes, as OpenTelemetry reads no subclass. */
    private static Marker carrierOf(Map<String, @Nullable Object> fields) {
        if (fields.size() != 1) {
            return new MapEntriesAppendingMarker(fields);
        }
        Map.Entry<String, @Nullable Object> only = fields.entrySet().iterator().next();
        return new ObjectAppendingMarker(only.getKey(), only.getValue());
    }

    private Share shareOf(Object structured) {
        Map<?, ?> given;
        try {
            given = LogstashMarkers.givenFields(structured, renderers);
        } catch (IOException | RuntimeException unreadable) {
            // The event has one field that says so.
            return new Share(take(1), true);
        }
        Map<String, @Nullable Object> fields = take(given.size());
        boolean differs = fields.size() != given.size()
                || given.entrySet().stream().anyMatch(field -> {
                    String name = renderers.text(field.getKey());
                    return !fields.containsKey(name) || !writesAs(field.getValue(), fields.get(name), renderers);
                });
        return new Share(fields, differs);
    }

    /** An encoder calls an object's getters, which may give more than its text shows. */
    private static boolean writesAs(@Nullable Object given, @Nullable Object shown, Rendering renderers) {
        try {
            return Objects.equals(given, shown)
                    || (given != null && Objects.equals(JsonReader.read(Jackson.json(given, renderers)), shown));
        } catch (IOException | RuntimeException unwritable) {
            return false;
        }
    }

    private Map<String, @Nullable Object> take(int count) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < count && !masked.isEmpty(); i++) {
            Map.Entry<String, @Nullable Object> field = masked.remove();
            fields.put(field.getKey(), field.getValue());
        }
        return fields;
    }
}
