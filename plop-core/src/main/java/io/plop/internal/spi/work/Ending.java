package io.plop.internal.spi.work;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the closing event says of a request or job.
 *
 * @param summary the start of the message, such as {@code POST /orders/{id}/pay 502}. It is data, and never a template
 * @param pairs the {@link WorkUnit} adds the duration, the outcome and the annotations to them. Null values are left out
 * @param secret a text that is masked wherever the cause holds it
 */
public record Ending(
        String summary,
        Map<String, @Nullable Object> pairs,
        @Nullable Throwable cause,
        @Nullable String secret) {}
