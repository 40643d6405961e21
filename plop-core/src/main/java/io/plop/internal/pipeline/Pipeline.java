package io.plop.internal.pipeline;

import io.plop.Enricher;
import io.plop.Level;
import io.plop.internal.filter.FilterChain;
import io.plop.internal.render.Renderers;
import io.plop.internal.status.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** One whole configuration, built. It never changes; a change makes another. */
public record Pipeline(
        Level threshold, LoggerTree tree, Map<String, Outlet> outlets, Renderers renderers, List<Enricher> enrichers) {

    public Pipeline withTree(LoggerTree other) {
        return new Pipeline(threshold, other, outlets, renderers, enrichers);
    }

    /** This pipeline with more enrichers, and with more renderers for the types that it has none for. */
    public Pipeline plus(Renderers moreRenderers, List<Enricher> moreEnrichers) {
        List<Enricher> all =
                Stream.concat(enrichers.stream(), moreEnrichers.stream()).toList();
        return new Pipeline(threshold, tree, outlets, renderers.over(moreRenderers), all);
    }

    /** The outlets that some logger names. The others are checked but never opened. */
    public List<Outlet> usedOutlets() {
        return tree.rules().values().stream()
                .flatMap(rule -> rule.appenders().stream())
                .distinct()
                .map(this::outlet)
                .toList();
    }

    /** The outlets that the logger's events can reach. */
    public List<Outlet> outletsOf(String logger) {
        return tree.climb(logger).stream()
                .flatMap(rule -> rule.appenders().stream())
                .map(this::outlet)
                .toList();
    }

    public Route route(String logger, InFlight inFlight, Status status) {
        List<Route.Step> steps = new ArrayList<>();
        for (Rule rule : tree.climb(logger)) {
            if (!rule.appenders().isEmpty() || !rule.filters().isEmpty()) {
                steps.add(new Route.Step(
                        new FilterChain(rule.filters(), status),
                        rule.appenders().stream().map(this::outlet).toList()));
            }
        }
        Level own = tree.effectiveLevel(logger);
        return new Route(own.isAtLeast(threshold) ? own : threshold, steps, renderers, enrichers, inFlight, status);
    }

    private Outlet outlet(String name) {
        return Objects.requireNonNull(outlets.get(name), name);
    }
}
