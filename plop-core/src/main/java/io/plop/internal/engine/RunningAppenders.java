package io.plop.internal.engine;

import io.plop.Appender;
import io.plop.ConfigurationException;
import io.plop.Event;
import io.plop.internal.appender.console.ConsoleAppenders;
import io.plop.internal.delivery.OpenQueues;
import io.plop.internal.event.EventPool;
import io.plop.internal.filter.FloodFilters;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.RunningAppender;
import io.plop.internal.spi.status.Status;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What runs for each configured appender, and the hand-over from one pipeline's to the next. Changed under the engine's lock. */
public final class RunningAppenders {
    private static final Duration CALLS_DEADLINE = Duration.ofSeconds(5);

    private final OpenQueues queues;
    private final AppenderLifecycle lifecycle;
    private final FloodFilters floods;
    private final Clock clock;
    private final Status status;
    private final Map<ConfiguredAppender, RunningAppender> running = new ConcurrentHashMap<>();

    /** The deferred ones whose wait is over, also if they are closed and then run again. */
    private final Set<ConfiguredAppender> released =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private List<RunningAppender> inUse = List.of();

    RunningAppenders(FloodFilters floods, Clock clock, Status status) {
        this.queues = new OpenQueues(clock, status);
        this.lifecycle = new AppenderLifecycle(queues, clock);
        this.floods = floods;
        this.clock = clock;
        this.status = status;
    }

    /** Empty if it is not in use. */
    public Optional<RunningAppender> find(ConfiguredAppender configured) {
        return Optional.ofNullable(running.get(configured));
    }

    /** Writes a simple line to standard error, for an event that has nowhere else to go. */
    public void writeAsLastResort(Event event) throws IOException {
        ConsoleAppenders.lastResort(status).append(event);
    }

    /** Opens nothing yet. */
    RunningAppender of(ConfiguredAppender configured) {
        return running.computeIfAbsent(
                configured, each -> unmanaged(each, each.deferred() && !released.contains(each)));
    }

    /** One that is never started or closed. */
    RunningAppender unmanaged(ConfiguredAppender configured, boolean waiting) {
        return new RunningAppender(configured, waiting, queues, status);
    }

    /**
     * Starts what the next pipeline needs, or throws {@code ConfigurationException} and changes nothing.
     *
     * @param parked pipelines whose appenders stay open
     * @return those that are needed no more, to be {@linkplain #close closed} once the loggers have left them
     */
    List<RunningAppender> start(Pipeline next, List<Pipeline> parked, Pipeline current) {
        List<RunningAppender> needed = Stream.concat(Stream.of(next), parked.stream())
                .flatMap(pipeline -> usedBy(pipeline).stream())
                .distinct()
                .toList();
        List<RunningAppender> leaving = new ArrayList<>(inUse);
        leaving.removeAll(new HashSet<>(needed));
        // First, as a queue that starts may need its fallback at once.
        join(next);
        try {
            lifecycle.start(
                    usedBy(next).stream().filter(each -> !each.isWaiting()).toList(), leaving);
        } catch (ConfigurationException refused) {
            usedBy(next).stream().filter(each -> !inUse.contains(each)).forEach(this::forget);
            join(current);
            throw refused;
        }
        inUse = needed;
        return leaving;
    }

    private List<RunningAppender> usedBy(Pipeline pipeline) {
        return pipeline.usedAppenders().stream().map(this::of).toList();
    }

    private void join(Pipeline pipeline) {
        for (ConfiguredAppender each : pipeline.usedAppenders()) {
            ConfiguredAppender fallback =
                    each.fallback() == null ? null : pipeline.appenders().get(each.fallback());
            of(each).join(pipeline, fallback == null ? null : of(fallback));
        }
    }

    private void forget(RunningAppender appender) {
        running.remove(appender.configured());
    }

    /** Waits for the calls that may still be inside them, and closes those whose appender no other one shares. */
    void close(List<RunningAppender> leaving, EventPool events) {
        boolean stuck = !await(events);
        releaseOrReport(leaving);
        floods.flush();
        stuck |= lifecycle.closeDeliveries(leaving);
        List<RunningAppender> unshared = new ArrayList<>(leaving);
        Set<Appender> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        inUse.forEach(each -> kept.add(each.configured().appender()));
        unshared.removeIf(each -> kept.contains(each.configured().appender()));
        lifecycle.close(unshared, stuck);
        leaving.forEach(this::forget);
    }

    /** Gives every appender what waits for it, while it can still take it. */
    void beginShutdown() {
        releaseOrReport(inUse);
        floods.flush();
    }

    /** From now on, events go to consoles and files directly, and to no other appender. */
    void refuseEvents() {
        inUse.forEach(each -> each.direct().setClosed(true));
    }

    void finishShutdown(EventPool events) {
        boolean stuck = !await(events);
        floods.flush();
        stuck |= lifecycle.closeDeliveries(inUse);
        lifecycle.close(inUse, stuck);
        status.awaitReports(Duration.ofSeconds(1));
    }

    private boolean await(EventPool events) {
        boolean left = events.awaitIdle(CALLS_DEADLINE);
        if (!left) {
            status.reportAside(
                    "closing appenders although log calls are still inside them after " + CALLS_DEADLINE.toSeconds()
                            + " s",
                    null,
                    Duration.ofSeconds(1));
        }
        return left;
    }

    List<RunningAppender> started(Predicate<ConfiguredAppender> which) {
        return inUse.stream()
                .filter(each -> lifecycle.hasStarted(each) && which.test(each.configured()))
                .toList();
    }

    /** Starts the appenders that were waiting for a deferred component, and gives them what they missed. */
    void release(Pipeline waiting) {
        usedBy(waiting).forEach(this::release);
    }

    private void release(RunningAppender appender) {
        if (appender.isWaiting()) {
            lifecycle.start(List.of(appender), List.of());
            released.add(appender.configured());
            appender.release(clock);
        }
    }

    private void releaseOrReport(List<RunningAppender> appenders) {
        for (RunningAppender each : appenders) {
            try {
                release(each);
            } catch (ConfigurationException failure) {
                status.report("appender '" + each.configured().name() + "' could not start", failure.getCause());
                each.release(clock);
            }
        }
    }
}
