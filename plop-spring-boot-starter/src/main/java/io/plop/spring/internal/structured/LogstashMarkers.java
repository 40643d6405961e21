package io.plop.spring.internal.structured;

import io.plop.internal.spi.event.Rendering;
import io.plop.internal.spi.event.StructuredValues;
import io.plop.internal.spi.text.JsonReader;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import net.logstash.logback.argument.StructuredArgument;
import net.logstash.logback.argument.StructuredArguments;
import net.logstash.logback.marker.LogstashMarker;
import net.logstash.logback.marker.MapEntriesAppendingMarker;
import net.logstash.logback.marker.ObjectAppendingMarker;
import net.logstash.logback.marker.RawJsonAppendingMarker;
import net.logstash.logback.marker.SingleFieldAppendingMarker;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.springframework.util.ReflectionUtils;

/**
 * Reads what {@code StructuredArguments} and {@code Markers} make. The library's only public way is to have them write
 * JSON, which is slow and does not tell what their text shows. So the three usual kinds are read from their fields.
 */
final class LogstashMarkers {
    private static final Map<Class<?>, @Nullable Field> CONTENTS = contents();

    private LogstashMarkers() {}

    /** A version of the library without such a field still works, through JSON. */
    private static Map<Class<?>, @Nullable Field> contents() {
        Map<Class<?>, @Nullable Field> fields = new HashMap<>();
        Map.of(
                        ObjectAppendingMarker.class, "fieldValue",
                        RawJsonAppendingMarker.class, "rawJson",
                        MapEntriesAppendingMarker.class, "map")
                .forEach((type, name) -> {
                    Field field = ReflectionUtils.findField(type, name);
                    fields.put(type, field != null && field.trySetAccessible() ? field : null);
                });
        return fields;
    }

    static boolean isOne(@Nullable Object value) {
        return value instanceof LogstashMarker || value instanceof StructuredArgument;
    }

    static void readFields(Object structured, Rendering renderers, BiConsumer<String, @Nullable Object> fields) {
        Field field = CONTENTS.get(structured.getClass());
        if (field == null) {
            ObjectProperties.writtenBy(structured, writerOf(structured), renderers)
                    .forEach((name, value) -> fields.accept(String.valueOf(name), value));
            return;
        }
        contentOf(structured, field).forEach((key, value) -> {
            String name = structured instanceof SingleFieldAppendingMarker ? (String) key : renderers.text(key);
            fields.accept(
                    name,
                    renderers.masked(
                            name, renderers.hides(name, value) ? value : ObjectProperties.of(value, renderers)));
        });
    }

    /** What it would write, secrets included, to tell whether masking has changed it. */
    static Map<?, ?> givenFields(Object structured, Rendering renderers) throws IOException {
        Field field = CONTENTS.get(structured.getClass());
        if (field != null) {
            return contentOf(structured, field);
        }
        return JsonReader.read(Jackson.members(structured, writerOf(structured), renderers))
                        instanceof Map<?, ?> members
                ? members
                : Map.of();
    }

    private static Map<?, ?> contentOf(Object structured, Field field) {
        Object content = ReflectionUtils.getField(field, structured);
        if (structured instanceof SingleFieldAppendingMarker single) {
            return Collections.singletonMap(single.getFieldName(), valueOf(single, content));
        }
        return content instanceof Map<?, ?> map ? map : Map.of();
    }

    private static Class<?> writerOf(Object structured) {
        return structured instanceof LogstashMarker ? LogstashMarker.class : StructuredArgument.class;
    }

    /** Raw text that is not JSON would spoil the record, so it stays text. */
    private static @Nullable Object valueOf(Object marker, @Nullable Object content) {
        try {
            return marker instanceof RawJsonAppendingMarker && content instanceof String json
                    ? JsonReader.read(json)
                    : content;
        } catch (JsonReader.Malformed notJson) {
            return content;
        }
    }

    static String text(Object structured, Rendering renderers) {
        String text = Objects.toString(structured.toString());
        if (structured instanceof Marker marker) {
            for (Marker each : StructuredValues.withReferences(List.of(marker))) {
                text = withoutSecretsOf(each, text, renderers);
            }
        }
        return text;
    }

    @SuppressWarnings("ReferenceEquality") // A value without secrets comes back itself.
    private static String withoutSecretsOf(Marker marker, String text, Rendering renderers) {
        Field field = CONTENTS.get(marker.getClass());
        if (field == null) {
            return text;
        }
        Object content = ReflectionUtils.getField(field, marker);
        Object value = valueOf(marker, content);
        String name = marker instanceof SingleFieldAppendingMarker single ? single.getFieldName() : "";
        Object masked = renderers.masked(name, value);
        if (masked == value) {
            return text;
        }
        String shown = StructuredArguments.toString(content);
        // A short secret may be a part of its own name too.
        String label = text.contains(name + "=" + shown) ? name + "=" : "";
        return (label + shown).isEmpty() ? text : text.replace(label + shown, label + renderers.text(masked));
    }
}
