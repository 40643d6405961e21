package io.plop.internal.engine;

import io.plop.ConfigurationException;
import io.plop.Level;
import io.plop.Logger;
import io.plop.internal.appender.Appenders;
import io.plop.internal.appender.InlineAppender;
import io.plop.internal.appender.OpenFiles;
import io.plop.internal.config.Settings;
import io.plop.internal.delivery.Queues;
import io.plop.internal.event.EventPool;
import io.plop.internal.event.context.Scopes;
import io.plop.internal.filter.FloodFilters;
import io.plop.internal.pipeline.Capture;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.InFlight;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.Route;
import io.plop.internal.pipeline.RouteContext;
import io.plop.internal.pipeline.assembly.Assembler;
import io.plop.internal.pipeline.assembly.Host;
import io.plop.internal.pipeline.assembly.Update;
import io.plop.internal.support.status.Status;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Owns the loggers and the running pipeline, and makes every change to it. */
public final class Engine {
    private static final Duration DRAIN_DEADLINE = Duration.ofSeconds(5);

    private final Clock clock;
    private final Status status;
    private final Appenders appenderTypes;
    private final CallerLogger callerLogger = new CallerLogger(this);
    private final AppenderLifecycle running;
    private final FloodFilters floods;
    private final TemporaryLevels temporaryLevels;
    private final Map<String, PlopLogger> loggers = new ConcurrentHashMap<>();

    /** Held through a whole change, which runs application code. No log call or new logger ever waits for it. */
    private final ReentrantLock changing = new ReentrantLock();

    /** Held only to give loggers their routes. */
    private final Object routing = new Object();

    private final Set<Consumer<Pipeline>> listeners = new LinkedHashSet<>();
    private List<ConfiguredAppender> inUse = List.of();
    private List<Pipeline> parked = List.of();

    private List<Capture> captures = List.of();
    private volatile Pipeline configured;
    private volatile Pipeline pipeline;
    private volatile RouteContext wiring;
    private volatile @Nullable ConfiguredAppender startUp;

    /** Starts with root DEBUG on standard output, in the simple layout. */
    public Engine(Clock clock) {
        this.clock = clock;
        this.status = new Status(clock);
        this.floods = new FloodFilters(clock, status);
        Queues queues = new Queues(clock, status);
        this.appenderTypes = new Appenders(new OpenFiles(clock, status), queues, clock, status);
        this.running = new AppenderLifecycle(queues, clock, status);
        this.temporaryLevels = new TemporaryLevels(this);
        this.wiring = wired(new InFlight());
        this.configured = assemble(new Settings(), Host.plain());
        this.pipeline = configured;
    }

    public Clock clock() {
        return clock;
    }

    public Status status() {
        return status;
    }

    /** The pipeline that runs. */
    public Pipeline pipeline() {
        return pipeline;
    }

    /** The pipeline without its temporary levels. */
    public Pipeline configured() {
        return configured;
    }

    public TemporaryLevels temporaryLevels() {
        return temporaryLevels;
    }

    public Set<String> loggerNames() {
        return Collections.unmodifiableSet(loggers.keySet());
    }

    public Logger callerLogger() {
        return callerLogger;
    }

    public Logger logger(String name) {
        return ownLogger(name);
    }

    PlopLogger ownLogger(String name) {
        PlopLogger known = loggers.get(name);
        if (known != null) {
            return known;
        }
        synchronized (routing) {
            return loggers.computeIfAbsent(LoggerTree.canonical(name), each -> new PlopLogger(each, this, route(each)));
        }
    }

    /** Checks and builds a configuration, without opening or changing anything. */
    public Pipeline assemble(Settings settings, Host host) {
        return new Assembler(host, appenderTypes, floods).assemble(settings);
    }

    /** Changes the running pipeline, or throws {@code ConfigurationException} and changes nothing. */
    public void update(Update update, Host host) {
        change(() -> install(new Assembler(host, appenderTypes, floods).update(configured, update), parked));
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
            Set<ConfiguredAppender> needed = new LinkedHashSet<>(next.usedOutlets());
            parked.forEach(other -> needed.addAll(other.usedOutlets()));
            List<ConfiguredAppender> leaving = new ArrayList<>(inUse);
            leaving.removeAll(needed);
            start(next, leaving);
            inUse = List.copyOf(needed);
            this.parked = parked;
            InFlight old = wiring.inFlight();
            switchTo(next, leaving.isEmpty() ? old : new InFlight());
            if (!leaving.isEmpty()) {
                boolean stuck = !drain(old);
                releaseOrReport(leaving);
                floods.flush();
                stuck |= running.closeQueues(leaving);
                leaving.removeIf(outlet -> needed.stream().anyMatch(kept -> kept.appender() == outlet.appender()));
                running.close(leaving, stuck);
            }
        });
    }

    private void start(Pipeline next, List<ConfiguredAppender> leaving) {
        // First, as a queue that starts may need its fallback at once.
        next.usedOutlets().forEach(outlet -> outlet.join(next));
        try {
            running.start(
                    next.usedOutlets().stream()
                            .filter(outlet -> !outlet.isHeld())
                            .toList(),
                    leaving);
        } catch (ConfigurationException refused) {
            configured.usedOutlets().forEach(outlet -> outlet.join(configured));
            throw refused;
        }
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
        String name = LoggerTree.canonical(logger);
        if (level == null && name.equals(LoggerTree.ROOT)) {
            throw new IllegalArgumentException("The root logger must have a level");
        }
        reroute(() -> configured = configured.withTree(configured.tree().withLevel(name, level, anyCase, source)));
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
    void reroute(Runnable change) {
        change(() -> {
            change.run();
            switchTo(configured, wiring.inFlight());
        });
    }

    /** Keeps events of every level until {@link #resume()}, to be judged by the configuration that runs by then. */
    public void pause() {
        change(() -> {
            if (startUp == null) {
                InlineAppender replay = event -> pipeline.route(event.loggerName(), wiring.withoutCaptures())
                        .send(event);
                startUp = new ConfiguredAppender("start-up", replay, ConfiguredAppender.Way.HELD, status);
                switchTo(configured, wiring.inFlight());
            }
        });
    }

    public void resume() {
        change(() -> {
            ConfiguredAppender held = startUp;
            if (held != null) {
                held.release(clock);
                startUp = null;
                switchTo(configured, wiring.inFlight());
            }
        });
    }

    /** Starts the appenders that were waiting for a late component, and gives them what they missed. */
    public void releaseHeld(Pipeline waiting) {
        change(() -> release(waiting.usedOutlets()));
    }

    public void flush() {
        floods.flush();
        flush(outlet -> true);
    }

    public void flush(Predicate<ConfiguredAppender> which) {
        change(() -> running.flush(inUse.stream().filter(which).toList()));
    }

    /** Closes the appenders but keeps the routes, so that later events still find their way out. */
    public void shutdown() {
        change(() -> {
            resume();
            temporaryLevels.end(level -> true);
            List<ConfiguredAppender> outlets = inUse;
            releaseOrReport(outlets);
            floods.flush();
            outlets.forEach(outlet -> outlet.setClosed(true));
            InFlight old = wiring.inFlight();
            switchTo(configured, new InFlight());
            boolean stuck = !drain(old);
            floods.flush();
            stuck |= running.closeQueues(outlets);
            running.close(outlets, stuck);
        });
    }

    private void release(List<ConfiguredAppender> outlets) {
        for (ConfiguredAppender outlet : outlets) {
            if (outlet.isHeld()) {
                running.start(List.of(outlet), List.of());
                outlet.release(clock);
            }
        }
    }

    private void releaseOrReport(List<ConfiguredAppender> outlets) {
        for (ConfiguredAppender outlet : outlets) {
            try {
                release(List.of(outlet));
            } catch (ConfigurationException failure) {
                status.report("appender '" + outlet.name() + "' could not start", failure.getCause());
                outlet.release(clock);
            }
        }
    }

    private boolean drain(InFlight calls) {
        boolean drained = calls.await(DRAIN_DEADLINE);
        if (!drained) {
            status.reportAside(
                    "closing appenders although log calls are still inside them after " + DRAIN_DEADLINE.toSeconds()
                            + " s",
                    null,
                    Duration.ofSeconds(1));
        }
        return drained;
    }

    private void switchTo(Pipeline next, InFlight calls) {
        synchronized (routing) {
            configured = next;
            pipeline = temporaryLevels.applyTo(next);
            wiring = wired(calls);
            loggers.forEach((name, logger) -> logger.follow(route(name)));
            callerLogger.follow(startUp == null && captures.isEmpty() ? pipeline.lowestLevel() : Level.ALL);
        }
        EventPool.empty();
        listeners.forEach(listener -> listener.accept(pipeline));
    }

    private RouteContext wired(InFlight calls) {
        return new RouteContext(
                calls, status, captures, event -> ownLogger(event.loggerName()).resend(event));
    }

    private Route route(String logger) {
        ConfiguredAppender held = startUp;
        if (held == null) {
            return pipeline.route(logger, wiring);
        }
        // A test in parallel with a start cannot wait for its events.
        InlineAppender capturing = event -> wiring.captures()
                .forEach(capture -> capture.offer(event, event.level().isAtLeast(pipeline.levelOf(logger))));
        return Route.everythingTo(
                List.of(held, new ConfiguredAppender("start-up", capturing, ConfiguredAppender.Way.AT_ONCE, status)),
                pipeline.renderers(),
                wiring);
    }

    private void change(Runnable change) {
        changing.lock();
        try {
            change.run();
        } finally {
            changing.unlock();
        }
    }
}
