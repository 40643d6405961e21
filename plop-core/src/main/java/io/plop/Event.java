package io.plop;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * One log call. An {@link Appender} may keep the event it is given. Filters, layouts and enrichers see a reused
 * object, which is valid only until they return. Plop implements this interface, and may add methods to it.
 */
public interface Event {

    /** When the call was made. */
    Instant time();

    /** Never {@link Level#ALL} or {@link Level#OFF}. */
    Level level();

    /** The name of the logger that was called; {@code ROOT} for the root logger. */
    String loggerName();

    /** The name of the thread that made the call. */
    String threadName();

    /** The message with its arguments filled in. */
    String message();

    /** The attached throwable. It is a stand-in that prints alike if it was masked, or has been through a queue. */
    @Nullable
    Throwable throwable();

    /** SLF4J's markers, in the order in which they were given. */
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
