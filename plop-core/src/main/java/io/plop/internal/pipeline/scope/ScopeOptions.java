package io.plop.internal.pipeline.scope;

import io.plop.internal.pipeline.scope.RequestRules.Log;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings by which the work in progress can get more than its loggers' levels allow, or less.
 *
 * @param onErrorIsSet whether debug on error has been turned on or off, so that no appender may ask for it
 */
public record ScopeOptions(
        @Nullable DebugOnError onError, boolean onErrorIsSet, List<DebugFor> rules, RequestRules requests) {
    public static final ScopeOptions NONE = new ScopeOptions(null, false, List.of(), RequestRules.NONE);

    public ScopeOptions plus(DebugFor rule) {
        return new ScopeOptions(
                onError,
                onErrorIsSet,
                Stream.concat(rules.stream(), Stream.of(rule)).toList(),
                requests);
    }

    /** With debug on error for that appender alone, unless that is decided already. */
    public ScopeOptions orOnErrorFor(String appender, List<String> loggers) {
        return onErrorIsSet || loggers.isEmpty()
                ? this
                : new ScopeOptions(DebugOnError.onlyFor(appender, loggers), true, rules, requests);
    }

    /** Whether failed work ends in an event only for {@link DebugOnError#onlyAppender}. */
    public boolean closesForOneAppender() {
        return onError != null && onError.onlyAppender() != null && requestLog() == Log.NONE;
    }

    /** Whether it is the logger of requests' or jobs' closing events. */
    public static boolean isClosingLogger(String name) {
        return name.equals("io.plop.requests") || name.equals("io.plop.jobs");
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
        return stated != null ? stated : onError == null || onError.onlyAppender() != null ? Log.NONE : Log.FAILED;
    }
}
