package io.plop.internal.pipeline;

import io.plop.Enricher;
import io.plop.Filter.Decision;
import io.plop.Level;
import io.plop.internal.event.Callers;
import io.plop.internal.event.EscapedFailure;
import io.plop.internal.event.EventMasking;
import io.plop.internal.event.EventPool;
import io.plop.internal.event.LogEvent;
import io.plop.internal.filter.FilterChain;
import io.plop.internal.render.Renderers;
import io.plop.internal.spi.engine.BackendBridge;
import io.plop.internal.spi.status.Status;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** Everything that one logger's events pass through, worked out ahead so that a log call looks nothing up. */
public final class Route {
    private static final int NOT_FILTERED = -1;

    private final Level level;
    private final @Nullable DynamicLevels dynamicLevels;
    private final Step[] steps;
    private final List<Consumer<LogEvent>> behindFilters;

    /** The routes of the methods that are configured; null for nearly every class, which then needs no stack walk. */
    private final @Nullable Map<String, Route> methods;

    private final Level requiredFrom;

    /** The lowest level that an appender takes which sampling does not apply to. */
    private final Level unsampledFrom;

    private final Renderers renderers;
    private final Enricher[] enrichers;

    /** It gets the events behind the first step, which then has the global filters and nothing else. */
    private final @Nullable BackendBridge bridge;

    private final EventPool events;
    private final Status status;

    /** One logger on the way to the root. */
    static final class Step {
        final FilterChain filters;
        final RunningAppender[] appenders;

        Step(FilterChain filters, List<RunningAppender> appenders) {
            this.filters = filters;
            this.appenders = appenders.toArray(RunningAppender[]::new);
        }
    }

    Route(
            Level level,
            @Nullable DynamicLevels dynamicLevels,
            List<Step> steps,
            Map<String, Route> methods,
            Pipeline pipeline,
            RouteContext context) {
        this.level = level;
        this.dynamicLevels = dynamicLevels;
        this.methods = methods.isEmpty() ? null : methods;
        this.steps = steps.toArray(Step[]::new);
        this.behindFilters = IntStream.range(0, steps.size())
                .<Consumer<LogEvent>>mapToObj(step -> notice -> resume(notice, step))
                .toList();
        this.requiredFrom = lowestThreshold(steps, ConfiguredAppender::required);
        this.unsampledFrom = lowestThreshold(steps, appender -> !appender.held().sampled());
        this.renderers = pipeline.renderers();
        this.enrichers = pipeline.enrichers().toArray(Enricher[]::new);
        this.bridge = context.bridge();
        this.events = context.events();
        this.status = context.status();
    }

    private static Level lowestThreshold(List<Step> steps, Predicate<ConfiguredAppender> which) {
        Level lowest = Level.OFF;
        for (Step step : steps) {
            for (RunningAppender appender : step.appenders) {
                ConfiguredAppender configured = appender.configured();
                if (which.test(configured) && lowest.isAtLeast(configured.threshold())) {
                    lowest = configured.threshold();
                }
            }
        }
        return lowest;
    }

    /** A route that prepares events of every level as the pipeline would, and takes them to those appenders. */
    public static Route everythingTo(List<RunningAppender> appenders, Pipeline pipeline, RouteContext context) {
        Step step = new Step(new FilterChain(List.of(), context.status()), appenders);
        return new Route(Level.ALL, null, List.of(step), Map.of(), pipeline, context.withoutBridge());
    }

    /** The lowest level that is logged from any method, for any work. */
    public Level lowestLevel() {
        Level own = dynamicLevels == null ? level : dynamicLevels.lowest();
        return methods == null
                ? own
                : Stream.concat(Stream.of(own), methods.values().stream().map(Route::lowestLevel))
                        .min(Comparator.naturalOrder())
                        .orElseThrow();
    }

    /** The lowest level that is logged from the method and for the work in progress. */
    public Level levelHere(String logger) {
        Route here = methods == null ? this : methods.getOrDefault(Callers.methodOf(logger), this);
        return here.dynamicLevels == null ? here.level : here.dynamicLevels.here();
    }

    /** Whether an event of that level would be logged from the method and for the work in progress. */
    public boolean isEnabled(String logger, Level wanted, @Nullable Marker marker) {
        Decision ahead = dynamicLevels == null
                ? Decision.NEUTRAL
                : dynamicLevels.foresee(wanted, marker == null ? List.of() : List.of(marker));
        return ahead == Decision.NEUTRAL ? wanted.isAtLeast(levelHere(logger)) : ahead == Decision.ACCEPT;
    }

    /** Spares an event that is meant only for other work the cost of being made. */
    public boolean isForOtherWork(Level wanted) {
        return dynamicLevels != null
                && methods == null
                && !dynamicLevels.filtersMayAccept()
                && !wanted.isAtLeast(level)
                && !wanted.isAtLeast(dynamicLevels.here());
    }

    /** The lowest level that a required appender on the way takes. */
    public Level requiredFrom() {
        return requiredFrom;
    }

    public EventPool events() {
        return events;
    }

    public void send(LogEvent event, BridgeStage stage) {
        routeOf(event).climb(event, stage);
    }

    /** That of the method which has logged the event, if it has one. */
    public Route routeOf(LogEvent event) {
        return methods == null ? this : methods.getOrDefault(event.origin().callingMethodOf(event.loggerName()), this);
    }

    private void climb(LogEvent event, BridgeStage stage) {
        if (bridge != null && stage == BridgeStage.NEW && bridge.denies(event)) {
            return;
        }
        // An event that is marked as below its level was held by a scope, and has been prepared already.
        if (event.isBelowLevel() || admits(event, stage)) {
            write(event, stage);
        }
    }

    /** Takes an event that has been prepared to the filters and appenders. */
    void write(LogEvent event, BridgeStage stage) {
        climbFrom(0, event, stage);
    }

    private boolean admits(LogEvent event, BridgeStage stage) {
        if (dynamicLevels != null) {
            return dynamicLevels.admits(event, stage, this);
        }
        boolean passes = stage.hasPassedLevel() || event.level().isAtLeast(level);
        if (passes) {
            prepare(event);
        }
        return passes;
    }

    void prepare(LogEvent event) {
        event.renderWith(renderers);
        for (Enricher enricher : enrichers) {
            try {
                enricher.enrich(event, event.pairs());
            } catch (Throwable failure) {
                status.report("enricher " + enricher.getClass().getName() + " failed", failure);
            }
        }
        EventMasking.apply(event);
        EscapedFailure.applyTo(event);
    }

    private void climbFrom(int first, LogEvent event, BridgeStage stage) {
        int step = first;
        while (step < steps.length
                && (steps[step].filters.isEmpty() || steps[step].filters.passes(event, behindFilters.get(step)))
                && offer(event, step, stage)) {
            step++;
        }
    }

    /** Returns whether the climb goes on. */
    private boolean offer(LogEvent event, int step, BridgeStage stage) {
        for (RunningAppender appender : steps[step].appenders) {
            appender.offer(event);
        }
        return step > 0 || offerToBridge(event, stage);
    }

    /** Returns whether Plop's appenders are to have the event too. */
    private boolean offerToBridge(LogEvent event, BridgeStage stage) {
        return bridge == null || stage == BridgeStage.APPENDED || bridge.offer(event);
    }

    /**
     * Gives an event that sampling is about to hold to the appenders that are not sampled. The result is for
     * {@link #sendKept}, which must not ask the loggers' filters again, as they may count what they see.
     */
    int offerToUnsampled(LogEvent event) {
        if (!event.level().isAtLeast(unsampledFrom)) {
            return NOT_FILTERED;
        }
        int reached = stepsReached(event);
        for (RunningAppender appender : appendersOf(reached)) {
            if (!appender.configured().held().sampled()) {
                appender.offer(event);
            }
        }
        return reached;
    }

    /** Gives an event that sampling has held to the appenders that do not have it yet. */
    void sendKept(LogEvent event, BridgeStage stage, int reached) {
        if (reached == NOT_FILTERED) {
            write(event, stage);
        } else if (reached > 0 && offerToBridge(event, stage)) {
            for (RunningAppender appender : appendersOf(reached)) {
                if (appender.configured().held().sampled()) {
                    appender.offer(event);
                }
            }
        }
    }

    /**
     * Writes an event from below its logger's level. If that level is too low for every appender, it goes to those that take
     * the level of the event which has released it. An appender with strict levels has no part in this, either way.
     */
    void sendReleased(LogEvent event, Level releasedBy) {
        int reached = stepsReached(event);
        if (reached == 0 || !offerToBridge(event, BridgeStage.FILTERED)) {
            return;
        }
        List<RunningAppender> appenders = appendersOf(reached);
        boolean written = false;
        for (RunningAppender appender : appenders) {
            written |= appender.offer(event) && !appender.configured().held().strictLevels();
        }
        for (RunningAppender appender : appenders) {
            if (!written && !appender.configured().held().strictLevels()) {
                appender.offerIfLevelWasTooLow(event, releasedBy);
            }
        }
    }

    /** Gives a released event to that appender alone, if the loggers' filters let it get there. */
    void sendOnlyTo(String name, LogEvent event) {
        appendersOf(stepsReached(event)).stream()
                .filter(appender -> appender.configured().name().equals(name))
                .forEach(appender -> appender.offer(event));
    }

    /** Asks the loggers' filters, and returns how many steps the event gets through. */
    private int stepsReached(LogEvent event) {
        int step = 0;
        while (step < steps.length && steps[step].filters.passes(event, behindFilters.get(step))) {
            step++;
        }
        return step;
    }

    private List<RunningAppender> appendersOf(int firstSteps) {
        return Arrays.stream(steps)
                .limit(firstSteps)
                .flatMap(step -> Arrays.stream(step.appenders))
                .toList();
    }

    /** Takes a filter's notice to where the events that it held back would have gone. */
    private void resume(LogEvent notice, int from) {
        if (offer(notice, from, BridgeStage.FILTERED)) {
            climbFrom(from + 1, notice, BridgeStage.FILTERED);
        }
    }
}
