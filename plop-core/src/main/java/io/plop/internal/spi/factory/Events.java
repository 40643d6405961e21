package io.plop.internal.spi.factory;

import io.plop.Event;
import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.filter.Filters;
import io.plop.internal.layout.trace.StackTraces;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.event.ThrowableData;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.LineBreaks;
import java.time.Clock;
import java.util.List;

/** Makes events, and reads from them what takes the kernel's code. */
public final class Events {
    /** When Plop was first used, in milliseconds since 1970. */
    public static final long STARTED = LogEvent.STARTED;

    private static final StackTraces TRACES = StackTraces.plain(LineBreaks.KEEP);

    private Events() {}

    /** The event itself, or Plop's form of one that was implemented elsewhere. */
    public static DetailedEvent detailed(Event event) {
        return LogEvent.of(event);
    }

    /** A warning of Plop's own. */
    public static DetailedEvent warning(Clock clock, String message) {
        return LogEvent.notice(clock, Status.LOGGER, Level.WARN, message);
    }

    /** Whether one of its markers has, or refers to one that has, any of these names. */
    public static boolean hasMarker(Event event, List<String> names) {
        return Filters.hasAny(event.markers(), names);
    }

    /** The whole trace, as Logback prints it. */
    public static String stackTrace(ThrowableData thrown) {
        return TRACES.text((ThrowableSnapshot) thrown);
    }
}
