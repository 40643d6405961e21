package io.plop.internal.pipeline.scope;

import io.plop.internal.pipeline.scope.RequestRules.Log;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings by which the work in progress can get more than its loggers' levels allow, or less. */
public record DebugOptions(@Nullable DebugOnError onError, List<DebugFor> rules, RequestRules requests) {
    public static final DebugOptions NONE = new DebugOptions(null, List.of(), RequestRules.NONE);

    public DebugOptions plus(DebugFor rule) {
        return new DebugOptions(
                onError, Stream.concat(rules.stream(), Stream.of(rule)).toList(), requests);
    }

    /** Whether no work gets an event from below its logger's level. */
    public boolean isOff() {
        return onError == null && rules.isEmpty();
    }

    public @Nullable Sampling sampling() {
        return requests.sampling();
    }

    public Log requestLog() {
        Log stated = requests.log();
        return stated != null ? stated : onError == null ? Log.NONE : Log.FAILED;
    }
}
