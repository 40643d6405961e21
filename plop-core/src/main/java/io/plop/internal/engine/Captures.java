package io.plop.internal.engine;

import io.plop.internal.event.context.Scopes;
import io.plop.internal.pipeline.scope.Capture;
import java.util.List;
import java.util.stream.Stream;

/** The captures that tests have open. */
public final class Captures {
    private final Engine engine;
    private List<Capture> open = List.of();

    Captures(Engine engine) {
        this.engine = engine;
    }

    List<Capture> all() {
        return open;
    }

    /** Gives the capture its events from now on, and has the calling thread enter it. */
    public void start(Capture capture) {
        engine.pipelines()
                .reroute(() ->
                        open = Stream.concat(open.stream(), Stream.of(capture)).toList());
        Scopes.enter(capture);
    }

    public void stop(Capture capture) {
        Scopes.leave(capture);
        engine.pipelines()
                .reroute(() ->
                        open = open.stream().filter(each -> each != capture).toList());
    }
}
