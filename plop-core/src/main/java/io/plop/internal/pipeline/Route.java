package io.plop.internal.pipeline;

import io.plop.Enricher;
import io.plop.Level;
import io.plop.internal.event.Callers;
import io.plop.internal.event.LogEvent;
import io.plop.internal.filter.FilterChain;
import io.plop.internal.render.Renderers;
import io.plop.internal.support.status.Status;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that one logger's events pass through, worked out ahead so that a log call looks nothing up. */
public final class Route {
    private final Level level;
    private final @Nullable DynamicLevels workLevels;
    private final Step[] steps;
    private final List<Consumer<LogEvent>> behindFilters;

    /** The routes of the methods that have a rule; null for nearly every class, which then needs no stack walk. */
    private final @Nullable Map<String, Route> methods;

    private final Renderers renderers;
    private final Enricher[] enrichers;
    private final InFlight inFlight;
    private final Status status;

    /** One logger on the way to the root. */
    static final class Step {
        final FilterChain filters;
        final ConfiguredAppender[] outlets;

        Step(FilterChain filters, List<ConfiguredAppender> outlets) {
            this.filters = filters;
            this.outlets = outlets.toArray(ConfiguredAppender[]::new);
        }
    }

    Route(
            Level level,
            @Nullable DynamicLevels workLevels,
            List<Step> steps,
            Map<String, Route> methods,
            Pipeline pipeline,
            RouteContext wiring) {
        this.level = level;
        this.workLevels = workLevels;
        this.methods = methods.isEmpty() ? null : methods;
        this.steps = steps.toArray(Step[]::new);
        this.behindFilters = IntStream.range(0, steps.size())
                .<Consumer<LogEvent>>mapToObj(step -> notice -> resume(notice, step))
                .toList();
        this.renderers = pipeline.renderers();
        this.enrichers = pipeline.enrichers().toArray(Enricher[]::new);
        this.inFlight = wiring.inFlight();
        this.status = wiring.status();
    }

    /** A route that takes events of every level to those outlets. */
    public static Route everythingTo(List<ConfiguredAppender> outlets, Renderers renderers, RouteContext wiring) {
        Step step = new Step(new FilterChain(List.of(), wiring.status()), outlets);
        return new Route(Level.ALL, null, List.of(step), Map.of(), Pipeline.bare(Level.ALL, renderers), wiring);
    }

    /** The lowest level that is logged from any method, for any work. */
    public Level lowestLevel() {
        Level own = workLevels == null ? level : workLevels.lowest();
        return methods == null
                ? own
                : Stream.concat(Stream.of(own), methods.values().stream().map(Route::lowestLevel))
                        .min(Comparator.naturalOrder())
                        .orElseThrow();
    }

    /** The lowest level that is logged from the method and for the work in progress. */
    public Level levelHere(String logger) {
        Route here = methods == null ? this : methods.getOrDefault(Callers.methodOf(logger), this);
        return here.workLevels == null ? here.level : here.workLevels.here();
    }

    /** Spares an event that is meant only for other work the cost of being made. */
    public boolean isForOtherWork(Level wanted) {
        return workLevels != null
                && methods == null
                && !wanted.isAtLeast(level)
                && !wanted.isAtLeast(workLevels.here());
    }

    public InFlight inFlight() {
        return inFlight;
    }

    public void send(LogEvent event) {
        (methods == null ? this : methods.getOrDefault(event.origin().callingMethodOf(event.loggerName()), this))
                .climb(event);
    }

    private void climb(LogEvent event) {
        // One that comes marked has been through here, and its scope has released it.
        if (event.isBelowLevel() || admits(event)) {
            climbFrom(0, event);
        }
    }

    private boolean admits(LogEvent event) {
        if (workLevels != null) {
            return workLevels.admits(event, this);
        }
        boolean passes = event.level().isAtLeast(level);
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
        event.mask();
    }

    private void climbFrom(int first, LogEvent event) {
        for (int i = first; i < steps.length && steps[i].filters.passes(event, behindFilters.get(i)); i++) {
            offer(event, steps[i]);
        }
    }

    private static void offer(LogEvent event, Step step) {
        for (ConfiguredAppender outlet : step.outlets) {
            outlet.offer(event);
        }
    }

    /** Takes a filter's notice to where the events that it held back would have gone. */
    private void resume(LogEvent notice, int from) {
        offer(notice, steps[from]);
        climbFrom(from + 1, notice);
    }
}
