package io.plop.internal.engine;

import io.plop.Level;
import io.plop.internal.appender.file.FileAppenders;
import io.plop.internal.appender.file.OpenFiles;
import io.plop.internal.config.Update;
import io.plop.internal.event.EventPool;
import io.plop.internal.filter.FloodFilters;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.Route;
import io.plop.internal.pipeline.RouteContext;
import io.plop.internal.pipeline.RunningAppender;
import io.plop.internal.pipeline.assembly.Assembler;
import io.plop.internal.spi.engine.BackendBridge;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.engine.Configurations;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Settings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes every change to the running pipeline, one at a time, and gives the loggers their routes through it. */
public final class Pipelines implements Configurations {
    private final Engine engine;
    private final FileAppenders files;
    private final FloodFilters floods;

    /** Held through a whole change, which runs application code. No log call or new logger ever waits for it. */
    private final ReentrantLock changing = new ReentrantLock();

    private final Set<Consumer<Configuration>> listeners = new LinkedHashSet<>();
    private List<Pipeline> parked = List.of();
    private @Nullable BackendBridge bridge;
    private volatile Pipeline configured;
    private volatile Pipeline pipeline;
    private volatile RouteContext context;

    Pipelines(Engine engine, FloodFilters floods) {
        this.engine = engine;
        this.floods = floods;
        this.files = new FileAppenders(new OpenFiles(engine.clock(), engine.status()), engine.clock(), engine.status());
        this.context = routeContext(new EventPool());
        this.configured = Pipeline.initial(engine.status());
        this.pipeline = configured;
    }

    @Override
    public Pipeline running() {
        return pipeline;
    }

    RouteContext context() {
        return context;
    }

    @Override
    public Pipeline configured() {
        return configured;
    }

    @Override
    public Pipeline assemble(Settings settings, Host host) {
        return assemble(settings, null, host);
    }

    @Override
    public Pipeline assemble(Settings settings, @Nullable Settings defaults, Host host) {
        return new Assembler(host, files, floods).assemble(settings, defaults == null ? host.defaults() : defaults);
    }

    /** Changes the running pipeline, or throws {@code ConfigurationException} and changes nothing. */
    public void update(Update update, Host host) {
        change(() -> replace(new Assembler(host, files, floods).update(configured, update), parked));
    }

    @Override
    public void install(Configuration next, List<Configuration> parked) {
        replace((Pipeline) next, parked.stream().map(Pipeline.class::cast).toList());
    }

    private void replace(Pipeline next, List<Pipeline> parked) {
        change(() -> {
            List<RunningAppender> leaving = engine.appenders().start(next, parked, configured);
            this.parked = parked;
            engine.sampled().restart();
            EventPool old = context.events();
            switchTo(next, leaving.isEmpty() ? old : new EventPool());
            if (!leaving.isEmpty()) {
                engine.appenders().close(leaving, old);
            }
        });
    }

    @Override
    public void watch(Consumer<Configuration> listener) {
        change(() -> {
            listeners.add(listener);
            listener.accept(pipeline);
        });
    }

    @Override
    public void unwatch(Consumer<Configuration> listener) {
        change(() -> listeners.remove(listener));
    }

    @Override
    public void setBridge(BackendBridge other) {
        reroute(() -> bridge = other);
    }

    @Override
    public void releaseDeferred(Configuration waiting) {
        change(() -> engine.appenders().release((Pipeline) waiting));
    }

    @Override
    public void reroute(Runnable change) {
        change(() -> {
            change.run();
            switchTo(configured, context.events());
        });
    }

    @Override
    public boolean tryChange(Runnable change) {
        if (!changing.tryLock()) {
            return false;
        }
        try {
            change.run();
            return true;
        } finally {
            changing.unlock();
        }
    }

    @Override
    public void change(Runnable change) {
        changing.lock();
        try {
            change.run();
        } finally {
            changing.unlock();
        }
    }

    /** Changes the configured pipeline in a way that leaves its appenders alone. */
    void amend(UnaryOperator<Pipeline> change) {
        reroute(() -> configured = change.apply(configured));
    }

    void closeBridge() {
        if (bridge != null) {
            bridge.close();
        }
    }

    /** Gives later calls a new pool of events. Returns the old one, by which the calls in progress can be awaited. */
    EventPool renewEvents() {
        EventPool old = context.events();
        switchTo(configured, new EventPool());
        return old;
    }

    private void switchTo(Pipeline next, EventPool events) {
        boolean holding = engine.startUp().isHolding();
        boolean capturing = !engine.captures().all().isEmpty();
        if (bridge != null && holding) {
            // Ahead of the routes, or it would write an event that is also held.
            bridge.follow(pipeline, true, capturing);
        }
        configured = next;
        pipeline = engine.attachedAppenders().applyTo(engine.temporaryLevels().applyTo(next));
        context = routeContext(events);
        engine.loggers().follow(routes(), holding || capturing ? Level.ALL : pipeline.lowestLevel());
        events.empty();
        if (bridge != null) {
            bridge.follow(pipeline, holding, capturing);
        }
        listeners.forEach(listener -> listener.accept(pipeline));
    }

    private RouteContext routeContext(EventPool events) {
        Map<ConfiguredAppender, RunningAppender> attached =
                engine.attachedAppenders().running();
        return new RouteContext(
                events,
                engine.status(),
                each -> attached.containsKey(each)
                        ? attached.get(each)
                        : engine.appenders().of(each),
                engine.captures().all(),
                engine.held(),
                (event, sending) -> engine.logger(event.loggerName()).resend(event, sending),
                bridge);
    }

    Function<String, Route> routes() {
        return engine.startUp().isHolding() ? engine.startUp().routes(pipeline, context) : pipeline.routes(context);
    }
}
