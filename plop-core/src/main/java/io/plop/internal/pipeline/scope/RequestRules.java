package io.plop.internal.pipeline.scope;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code plop.requests} says.
 *
 * @param log null if it follows from {@code plop.debug-on-error}
 * @param sampling null if all are kept
 * @param exclude null if the key is not set
 */
public record RequestRules(
        @Nullable Log log,
        @Nullable Duration slow,
        @Nullable Sampling sampling,
        @Nullable List<String> exclude,
        String idHeader) {
    public static final RequestRules NONE = new RequestRules(null, null, null, null, "X-Request-Id");

    /** Which requests and jobs end in an event. A slow one counts as failed. */
    public enum Log {
        NONE,
        FAILED,
        ALL
    }
}
