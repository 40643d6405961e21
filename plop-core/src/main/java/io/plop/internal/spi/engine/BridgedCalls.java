package io.plop.internal.spi.engine;

import io.plop.Level;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;
import org.slf4j.event.LoggingEvent;
import org.slf4j.spi.MDCAdapter;

/** The way into Plop for the calls that were made to the loggers of the backend behind a {@link BackendBridge}. */
public interface BridgedCalls {
    /** What an event says of itself that may have been changed on its way, or be on another thread by now. */
    record Context(long millis, String thread, Map<String, String> mdc) {}

    /**
     * Says that applications fill the other backend's MDC.
     *
     * @param view gives the thread's entries as a map that never changes, at best the same one until they do
     */
    void readMdcFrom(MDCAdapter adapter, Supplier<@Nullable Map<String, String>> view);

    boolean isEnabled(String logger, Level level, @Nullable Marker marker);

    /** Whether an event would show the calling thread's MDC in any other way than as it is. */
    boolean masksMdc();

    /**
     * Takes a call that the other backend's filters have let by, and that its appenders have not seen.
     *
     * @param accepted whether it has passed its level, or the filters want it whatever its level
     * @param fluent the whole call, if it was made through SLF4J's fluent API
     */
    void filtered(
            String logger,
            boolean accepted,
            Level level,
            @Nullable Marker marker,
            @Nullable String template,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable throwable,
            @Nullable LoggingEvent fluent);

    /**
     * Takes an event that the other backend has made itself, and that its appenders have.
     *
     * @param context null if it is the calling thread's
     */
    void appended(
            String logger,
            Level level,
            @Nullable List<Marker> markers,
            @Nullable List<KeyValuePair> pairs,
            @Nullable String template,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable throwable,
            @Nullable Context context);
}
