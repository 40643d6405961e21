package io.plop.internal.engine;

import io.plop.Level;
import io.plop.internal.delivery.InlineAppender;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.Route;
import io.plop.internal.pipeline.RouteContext;
import io.plop.internal.pipeline.RunningAppender;
import java.time.Clock;
import java.util.List;

/** Keeps events of every level while there is no configuration to judge them by. */
final class StartUpBuffer {
    private final RunningAppenders appenders;
    private final RunningAppender buffer;

    /** @param replay takes the events once they are {@linkplain #release released} */
    StartUpBuffer(RunningAppenders appenders, InlineAppender replay) {
        this.appenders = appenders;
        this.buffer = running(replay, true);
    }

    /** The route of every logger meanwhile. */
    Route route(Pipeline pipeline, RouteContext context) {
        // A test in parallel with a start cannot wait for its events.
        InlineAppender capturing = event -> context.captures()
                .forEach(
                        capture -> capture.offer(event, event.level().isAtLeast(pipeline.levelOf(event.loggerName()))));
        return Route.everythingTo(List.of(buffer, running(capturing, false)), pipeline, context);
    }

    void release(Clock clock) {
        buffer.release(clock);
    }

    private RunningAppender running(InlineAppender appender, boolean waiting) {
        return appenders.unmanaged(ConfiguredAppender.undeclared("start-up", appender, Level.ALL, ""), waiting);
    }
}
