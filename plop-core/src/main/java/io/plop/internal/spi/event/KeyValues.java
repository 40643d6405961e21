package io.plop.internal.spi.event;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Some of an event's fields, in the order of the call and without their secrets. A key may repeat. */
public interface KeyValues {
    void forEach(BiConsumer<String, @Nullable Object> action);
}
