package io.plop.internal.spi.work;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the closing event says of a request or job. Its {@link WorkUnit} adds the duration, the outcome and the annotations.
 *
 * @param summary the start of the message, such as {@code POST /orders/{id}/pay 502}. It is data, and never a template
 */
public record Ending(
        String logger,
        String summary,
        Map<String, Object> pairs,
        @Nullable Throwable cause) {}
