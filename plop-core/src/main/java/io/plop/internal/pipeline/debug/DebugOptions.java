package io.plop.internal.pipeline.debug;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings by which the work in progress can get more than its loggers' levels allow. */
public record DebugOptions(@Nullable DebugOnError onError, List<DebugFor> rules) {
    public static final DebugOptions NONE = new DebugOptions(null, List.of());

    public DebugOptions plus(DebugFor rule) {
        return new DebugOptions(
                onError, Stream.concat(rules.stream(), Stream.of(rule)).toList());
    }

    public boolean isOff() {
        return onError == null && rules.isEmpty();
    }
}
