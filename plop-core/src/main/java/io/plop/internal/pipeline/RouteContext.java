package io.plop.internal.pipeline;

import io.plop.internal.event.EventPool;
import io.plop.internal.event.LogEvent;
import io.plop.internal.pipeline.scope.Capture;
import io.plop.internal.pipeline.scope.HeldEvents;
import io.plop.internal.spi.engine.BackendBridge;
import io.plop.internal.spi.status.Status;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What routes need from the engine, whichever pipeline runs.
 *
 * @param events is replaced when appenders are to be closed, so that the calls which may be inside them can be awaited
 * @param appenders gives what runs for a configured appender
 */
public record RouteContext(
        EventPool events,
        Status status,
        Function<ConfiguredAppender, RunningAppender> appenders,
        List<Capture> captures,
        HeldEvents held,
        Resend resend,
        @Nullable BackendBridge bridge) {
    /** Finds the route that a held event's logger has by now, and keeps its appenders open while {@code sending} runs. */
    public interface Resend {
        void to(LogEvent event, Consumer<Route> sending);
    }

    RouteContext withoutBridge() {
        return new RouteContext(events, status, appenders, captures, held, resend, null);
    }

    public RouteContext withoutCaptures() {
        return new RouteContext(events, status, appenders, List.of(), held, resend, bridge);
    }
}
