package io.plop.internal.pipeline;

import io.plop.Enricher;
import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.filter.FilterChain;
import io.plop.internal.render.Renderers;
import io.plop.internal.status.Status;
import java.util.List;

/** Everything that one logger's events pass through, worked out ahead so that a log call looks nothing up. */
public final class Route {
    private final Level level;
    private final Step[] steps;
    private final Renderers renderers;
    private final Enricher[] enrichers;
    private final InFlight inFlight;
    private final Status status;

    /** One logger on the way to the root. */
    static final class Step {
        final FilterChain filters;
        final Outlet[] outlets;

        Step(FilterChain filters, List<Outlet> outlets) {
            this.filters = filters;
            this.outlets = outlets.toArray(Outlet[]::new);
        }
    }

    Route(
            Level level,
            List<Step> steps,
            Renderers renderers,
            List<Enricher> enrichers,
            InFlight inFlight,
            Status status) {
        this.level = level;
        this.steps = steps.toArray(Step[]::new);
        this.renderers = renderers;
        this.enrichers = enrichers.toArray(Enricher[]::new);
        this.inFlight = inFlight;
        this.status = status;
    }

    /** A route that takes events of every level to one outlet. */
    public static Route everythingTo(Outlet outlet, Renderers renderers, Status status) {
        Step step = new Step(new FilterChain(List.of(), status), List.of(outlet));
        return new Route(Level.ALL, List.of(step), renderers, List.of(), new InFlight(), status);
    }

    /** The lowest level that is logged. */
    public Level level() {
        return level;
    }

    public InFlight inFlight() {
        return inFlight;
    }

    public void send(LogEvent event) {
        if (!event.level().isAtLeast(level)) {
            return;
        }
        event.renderWith(renderers);
        for (Enricher enricher : enrichers) {
            try {
                enricher.enrich(event, event.pairs());
            } catch (Throwable failure) {
                status.report("enricher " + enricher.getClass().getName() + " failed", failure);
            }
        }
        for (Step step : steps) {
            if (!step.filters.passes(event)) {
                return;
            }
            for (Outlet outlet : step.outlets) {
                outlet.offer(event);
            }
        }
    }
}
