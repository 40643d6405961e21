package io.plop.internal.pipeline;

import io.plop.internal.event.LogEvent;
import io.plop.internal.support.status.Status;
import java.util.List;
import java.util.function.Consumer;

/**
 * What routes need from the engine, whichever pipeline runs.
 *
 * @param resend takes an event that was held to the route that its logger has by then
 */
public record RouteContext(InFlight inFlight, Status status, List<Capture> captures, Consumer<LogEvent> resend) {
    public RouteContext withoutCaptures() {
        return new RouteContext(inFlight, status, List.of(), resend);
    }
}
