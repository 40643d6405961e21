package io.plop.spring.internal.structured;

import io.plop.internal.spi.event.Rendering;
import io.plop.internal.spi.event.StructuredValues;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Gives the core the arguments and markers of logstash-logback-encoder, and touches that library only if it is there. */
public final class LogstashValues implements StructuredValues {
    static final boolean PRESENT =
            ClassUtils.isPresent("net.logstash.logback.marker.LogstashMarker", LogstashValues.class.getClassLoader());

    private static final boolean HAS_JACKSON = Stream.of("tools.jackson", "com.fasterxml.jackson")
            .anyMatch(base ->
                    LogstashValues.class.getResource("/" + base.replace('.', '/') + "/databind/ObjectMapper.class")
                            != null);

    @Override
    public boolean readsProperties() {
        return HAS_JACKSON;
    }

    @Override
    public boolean isStructured(@Nullable Object value) {
        return PRESENT && LogstashMarkers.isOne(value);
    }

    @Override
    public void readFields(Object structured, Rendering renderers, BiConsumer<String, @Nullable Object> fields) {
        LogstashMarkers.readFields(structured, renderers, fields);
    }

    @Override
    public String text(Object structured, Rendering renderers) {
        return LogstashMarkers.text(structured, renderers);
    }

    @Override
    public @Nullable Object properties(@Nullable Object value, Rendering renderers) {
        return ObjectProperties.of(value, renderers);
    }
}
