package io.plop.internal.engine;

import io.plop.Level;
import io.plop.internal.appender.file.FileAppenders;
import io.plop.internal.appender.file.OpenFiles;
import io.plop.internal.config.Update;
import io.plop.internal.event.EventPool;
import io.plop.internal.filter.FloodFilters;
import io.plop.internal.pipeline.BackendBridge;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.Route;
import io.plop.internal.pipeline.RouteContext;
import io.plop.internal.pipeline.RunningAppender;
import io.plop.internal.pipeline.assembly.Assembler;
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
public final class Pipelines {
    private final Engine engine;
    private final FileAppenders files;
    private final FloodFilters floods;

    /** Held through a whole change, which runs application code. No log call or new logger ever waits for it. */
    private final ReentrantLock changing = new ReentrantLock();

    private final Set<Consumer<Pipeline>> listeners = new LinkedHashSet<>();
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

    /** The pipeline that runs. */
    public Pipeline running() {
        return pipeline;
    }

    RouteContext context() {
        return context;
    }

    /** The pipeline without its temporary levels and attached engine.appenders(). */
    public Pipeline configured() {
        return configured;
    }

    /** Checks and builds a configuration, without opening or changing anything. */
    public Pipeline assemble(Settings settings, Host host) {
        return assemble(settings, null, host);
    }

    /** Assembles with {@code defaults}, where given, below the settings in place of the defaults of the host. */
    public Pipeline assemble(Settings settings, @Nullable Settings defaults, Host host) {
        return new Assembler(host, files, floods).assemble(settings, defaults == null ? host.defaults() : defaults);
    }

    /** Changes the running pipeline, or throws {@code ConfigurationException} and changes nothing. */
    public void update(Update update, Host host) {
        change(() -> install(new Assembler(host, files, floods).update(configured, update), parked));
    }

    public void install(Pipeline next) {
        install(next, List.of());
    }

    /**
     * Starts the new pipeline, moves the loggers to it, and then drains and closes the appenders that are not needed.
     *
     * @param parked pipelines that may be installed again, whose appenders stay open
     */
    public void install(Pipeline next, List<Pipeline> parked) {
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

    /** Tells the listener of the running pipeline, now and after every change. */
    public void watch(Consumer<Pipeline> listener) {
        change(() -> {
            listeners.add(listener);
            listener.accept(pipeline);
        });
    }

    public void unwatch(Consumer<Pipeline> listener) {
        change(() -> listeners.remove(listener));
    }

    /** Shares levels and events with the backend that SLF4J is bound to. */
    public void setBridge(BackendBridge other) {
        reroute(() -> bridge = other);
    }

    /** Starts the appenders that were waiting for a deferred component, and gives them what they missed. */
    public void releaseDeferred(Pipeline waiting) {
        change(() -> engine.appenders().release(waiting));
    }

    /** Makes a change that leaves the appenders alone, and gives the loggers their new routes. */
    public void reroute(Runnable change) {
        change(() -> {
            change.run();
            switchTo(configured, context.events());
        });
    }

    /** Makes the change and returns true, unless another thread is making one. */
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

    /** Runs it while nothing else changes. */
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
