package io.plop.internal.engine;

import io.plop.Level;
import io.plop.internal.delivery.InlineAppender;
import io.plop.internal.event.LogEvent;
import io.plop.internal.pipeline.BridgeStage;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.Route;
import io.plop.internal.pipeline.RouteContext;
import io.plop.internal.pipeline.RunningAppender;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps events of every level while there is no configuration to judge them by. */
public final class StartUpBuffer {
    private final Engine engine;
    private @Nullable RunningAppender buffer;

    StartUpBuffer(Engine engine) {
        this.engine = engine;
    }

    /** Keeps events until {@link #resume()}, to be judged by the configuration that runs by then. */
    public void pause() {
        engine.pipelines().change(() -> {
            if (buffer == null) {
                engine.pipelines().reroute(() -> buffer = running(this::replay, true));
            }
        });
    }

    public void resume() {
        engine.pipelines().change(() -> {
            if (buffer != null) {
                buffer.release(engine.clock());
                engine.pipelines().reroute(() -> buffer = null);
            }
        });
    }

    boolean isHolding() {
        return buffer != null;
    }

    /** The one route of all loggers while it is holding. */
    Function<String, Route> routes(Pipeline pipeline, RouteContext context) {
        // A test in parallel with a start cannot wait for its events.
        InlineAppender capturing = event -> context.captures()
                .forEach(
                        capture -> capture.offer(event, event.level().isAtLeast(pipeline.levelOf(event.loggerName()))));
        Route route = Route.everythingTo(
                List.of(Objects.requireNonNull(buffer), running(capturing, false)), pipeline, context);
        return logger -> route;
    }

    /** An enricher reads the state of the calling thread, which is gone by the time of the replay. */
    private void replay(LogEvent event) {
        engine.pipeline()
                .withoutEnrichers()
                .route(event.loggerName(), engine.pipelines().context().withoutCaptures())
                .send(event, BridgeStage.FILTERED);
    }

    private RunningAppender running(InlineAppender appender, boolean waiting) {
        return engine.appenders()
                .unmanaged(ConfiguredAppender.undeclared("start-up", appender, Level.ALL, ""), waiting);
    }
}
