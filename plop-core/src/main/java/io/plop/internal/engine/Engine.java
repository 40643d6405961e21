package io.plop.internal.engine;

import io.plop.Level;
import io.plop.Logger;
import io.plop.internal.appender.file.FileAppenders;
import io.plop.internal.appender.file.OpenFiles;
import io.plop.internal.config.Update;
import io.plop.internal.delivery.InlineAppender;
import io.plop.internal.event.EventPool;
import io.plop.internal.event.context.Scopes;
import io.plop.internal.filter.FloodFilters;
import io.plop.internal.pipeline.BackendBridge;
import io.plop.internal.pipeline.BridgeStage;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.Route;
import io.plop.internal.pipeline.RouteContext;
import io.plop.internal.pipeline.RunningAppender;
import io.plop.internal.pipeline.assembly.Assembler;
import io.plop.internal.pipeline.debug.Capture;
import io.plop.internal.pipeline.debug.HeldEvents;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.status.Status;
import java.time.Clock;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes every change to the running pipeline, one at a time, and gives the loggers their routes through it. */
public final class Engine {
    private final Clock clock;
    private final Status status;
    private final HeldEvents held = HeldEvents.forDebugOnError();
    private final HeldEvents sampled = HeldEvents.forSampling();
    private final FileAppenders files;
    private final FloodFilters floods;
    private final RunningAppenders appenders;
    private final LoggerRegistry loggers;
    private final TemporaryLevels temporaryLevels;
    private final AttachedAppenders attachedAppenders = new AttachedAppenders(this);

    /** Held through a whole change, which runs application code. No log call or new logger ever waits for it. */
    private final ReentrantLock changing = new ReentrantLock();

    private final Set<Consumer<Pipeline>> listeners = new LinkedHashSet<>();
    private List<Pipeline> parked = List.of();
    private List<Capture> captures = List.of();
    private @Nullable BackendBridge bridge;
    private @Nullable StartUpBuffer startUp;

    private volatile Pipeline configured;
    private volatile Pipeline pipeline;
    private volatile RouteContext context;

    /** Starts with root DEBUG on standard output, in the simple layout. */
    public Engine(Clock clock) {
        this.clock = clock;
        this.status = new Status(clock);
        this.floods = new FloodFilters(clock, status);
        this.files = new FileAppenders(new OpenFiles(clock, status), clock, status);
        this.appenders = new RunningAppenders(floods, clock, status);
        this.temporaryLevels = new TemporaryLevels(this);
        this.context = routeContext(new EventPool());
        this.configured = Pipeline.initial(status);
        this.pipeline = configured;
        this.loggers = new LoggerRegistry(this, routes());
    }

    public Clock clock() {
        return clock;
    }

    /** The events that debug on error holds, under whichever configuration. */
    public HeldEvents held() {
        return held;
    }

    /** The events that sampling holds. */
    public HeldEvents sampled() {
        return sampled;
    }

    public Status status() {
        return status;
    }

    /** The pipeline that runs. */
    public Pipeline pipeline() {
        return pipeline;
    }

    /** The pipeline without its temporary levels and attached appenders. */
    public Pipeline configured() {
        return configured;
    }

    public TemporaryLevels temporaryLevels() {
        return temporaryLevels;
    }

    public AttachedAppenders attachedAppenders() {
        return attachedAppenders;
    }

    public RunningAppenders appenders() {
        return appenders;
    }

    public Set<String> loggerNames() {
        return loggers.names();
    }

    public Logger callerLogger() {
        return loggers.callerLogger();
    }

    public PlopLogger logger(String name) {
        return loggers.get(name);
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
            List<RunningAppender> leaving = appenders.start(next, parked, configured);
            this.parked = parked;
            sampled.restart();
            EventPool old = context.events();
            switchTo(next, leaving.isEmpty() ? old : new EventPool());
            if (!leaving.isEmpty()) {
                appenders.close(leaving, old);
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

    /**
     * Sets one logger's level until the next configuration.
     *
     * @param level null to inherit, which the root cannot
     * @param anyCase whether the name matches loggers in any letter case
     * @param source who sets it
     */
    public void setLevel(@Nullable String logger, @Nullable Level level, boolean anyCase, String source) {
        setLevels(Collections.singletonMap(LoggerNames.canonical(logger), level), any -> anyCase, any -> source);
    }

    /** As {@link #setLevel}, for many canonical names at the cost of one. */
    public void setLevels(
            Map<String, @Nullable Level> levels, Predicate<String> anyCase, UnaryOperator<String> sources) {
        if (levels.containsKey(LoggerNames.ROOT) && levels.get(LoggerNames.ROOT) == null) {
            throw new IllegalArgumentException("The root logger must have a level");
        }
        reroute(() -> configured = configured.withLevels(levels, anyCase, sources));
    }

    /** Shares levels and events with the backend that SLF4J is bound to. */
    public void setBridge(BackendBridge other) {
        reroute(() -> bridge = other);
    }

    /** Gives the capture its events from now on, and has the calling thread enter it. */
    public void start(Capture capture) {
        reroute(() ->
                captures = Stream.concat(captures.stream(), Stream.of(capture)).toList());
        Scopes.enter(capture);
    }

    public void stop(Capture capture) {
        Scopes.leave(capture);
        reroute(() ->
                captures = captures.stream().filter(each -> each != capture).toList());
    }

    /** Makes a change that leaves the appenders alone, and gives the loggers their new routes. */
    public void reroute(Runnable change) {
        change(() -> {
            change.run();
            switchTo(configured, context.events());
        });
    }

    /** Keeps events of every level until {@link #resume()}, to be judged by the configuration that runs by then. */
    public void pause() {
        change(() -> {
            if (startUp == null) {
                // An enricher reads the state of the calling thread, which is gone by the time of the replay.
                InlineAppender replay = event -> pipeline.withoutEnrichers()
                        .route(event.loggerName(), context.withoutCaptures())
                        .send(event, BridgeStage.FILTERED);
                reroute(() -> startUp = new StartUpBuffer(appenders, replay));
            }
        });
    }

    public void resume() {
        change(() -> {
            if (startUp != null) {
                startUp.release(clock);
                reroute(() -> startUp = null);
            }
        });
    }

    /** Starts the appenders that were waiting for a deferred component, and gives them what they missed. */
    public void releaseDeferred(Pipeline waiting) {
        change(() -> appenders.release(waiting));
    }

    public void flush() {
        floods.flush();
        flush(configured -> true);
    }

    public void flush(Predicate<ConfiguredAppender> which) {
        change(() -> appenders.flush(which));
    }

    /** Closes the appenders but keeps the routes, so that later events still find their way out. */
    public void shutdown() {
        change(() -> {
            resume();
            sampled.shutDown();
            temporaryLevels.end(level -> true);
            appenders.beginShutdown();
            attachedAppenders.clear();
            if (bridge != null) {
                bridge.close();
            }
            appenders.refuseEvents();
            EventPool old = context.events();
            switchTo(configured, new EventPool());
            appenders.finishShutdown(old);
        });
    }

    private void switchTo(Pipeline next, EventPool events) {
        if (bridge != null && startUp != null) {
            // Ahead of the routes, or it would write an event that is also held.
            bridge.follow(pipeline, true, !captures.isEmpty());
        }
        configured = next;
        pipeline = attachedAppenders.applyTo(temporaryLevels.applyTo(next));
        context = routeContext(events);
        loggers.follow(routes(), startUp == null && captures.isEmpty() ? pipeline.lowestLevel() : Level.ALL);
        events.empty();
        if (bridge != null) {
            bridge.follow(pipeline, startUp != null, !captures.isEmpty());
        }
        listeners.forEach(listener -> listener.accept(pipeline));
    }

    private RouteContext routeContext(EventPool events) {
        Map<ConfiguredAppender, RunningAppender> attached = attachedAppenders.running();
        return new RouteContext(
                events,
                status,
                each -> attached.containsKey(each) ? attached.get(each) : appenders.of(each),
                captures,
                held,
                (event, sending) -> logger(event.loggerName()).resend(event, sending),
                bridge);
    }

    private Function<String, Route> routes() {
        if (startUp == null) {
            return pipeline.routes(context);
        }
        Route held = startUp.route(pipeline, context);
        return logger -> held;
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
}
