package io.plop;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * One log call. An {@link Appender} may keep the event it is given. Filters, layouts and enrichers see a reused
 * object, which is valid only until they return.
 */
public interface Event {

    Instant time();

    Level level();

    /** The name of the logger that was called; {@code ROOT} for the root logger. */
    String loggerName();

    String threadName();

    /** The message with its arguments filled in. */
    String message();

    @Nullable
    Throwable throwable();

    List<Marker> markers();

    /** The MDC, in the order in which its keys were put. */
    Map<String, String> mdc();

    /** The NDC, oldest entry first. */
    List<String> ndc();

    /** Named arguments, SLF4J key-value pairs and what enrichers added, in that order. */
    Map<String, @Nullable Object> fields();

    /**
     * Where the call was made, or null if that is unknown. It costs a stack walk, and can be found only while the log
     * call is in progress.
     */
    @Nullable
    StackTraceElement caller();
}
