package io.plop.internal.pipeline;

import io.plop.Enricher;
import io.plop.Level;
import io.plop.internal.filter.FilterChain;
import io.plop.internal.render.Renderers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** One whole configuration, built. It never changes; a change makes another. */
public record Pipeline(
        Level threshold,
        LoggerTree tree,
        DebugOptions debugging,
        Map<String, ConfiguredAppender> outlets,
        Renderers renderers,
        List<Enricher> enrichers) {
    /** One that has a root of that level, and nothing else. */
    public static Pipeline bare(Level level, Renderers renderers) {
        LoggerTree tree = new LoggerTree(Map.of(LoggerTree.ROOT, LoggerConfig.NONE.withLevel(level, "the default")));
        return new Pipeline(Level.ALL, tree, DebugOptions.NONE, Map.of(), renderers, List.of());
    }

    public Pipeline withTree(LoggerTree other) {
        return new Pipeline(threshold, other, debugging, outlets, renderers, enrichers);
    }

    public Pipeline withDebugging(DebugOptions other) {
        return new Pipeline(threshold, tree, other, outlets, renderers, enrichers);
    }

    /** This pipeline with more enrichers, and with more renderers for the types that it has none for. */
    public Pipeline plus(Renderers moreRenderers, List<Enricher> moreEnrichers) {
        List<Enricher> all =
                Stream.concat(enrichers.stream(), moreEnrichers.stream()).toList();
        return new Pipeline(threshold, tree, debugging, outlets, renderers.over(moreRenderers), all);
    }

    /** The outlets that some logger names, and their fallbacks. The others are checked but never opened. */
    public List<ConfiguredAppender> usedOutlets() {
        return tree.rules().values().stream()
                .flatMap(rule -> rule.appenders().stream())
                .flatMap(name -> outlet(name).withFallbacks(outlets))
                .distinct()
                .toList();
    }

    /** The outlets that the logger's events can reach. */
    public List<ConfiguredAppender> outletsOf(String logger) {
        return tree.climb(logger).stream()
                .flatMap(rule -> rule.appenders().stream())
                .map(this::outlet)
                .toList();
    }

    public Route route(String logger, RouteContext wiring) {
        List<Route.Step> steps = new ArrayList<>();
        for (LoggerConfig rule : tree.climb(logger)) {
            if (!rule.appenders().isEmpty() || !rule.filters().isEmpty()) {
                steps.add(new Route.Step(
                        new FilterChain(rule.filters(), wiring.status()),
                        rule.appenders().stream().map(this::outlet).toList()));
            }
        }
        Map<String, Route> methods = new HashMap<>();
        tree.methodsOf(logger).forEach(method -> methods.put(method, route(logger + '#' + method, wiring)));
        return new Route(levelOf(logger), DynamicLevels.of(logger, this, wiring), steps, methods, this, wiring);
    }

    /** The logger's level, or the threshold if that is higher. */
    public Level levelOf(String logger) {
        Level level = tree.effectiveLevel(logger);
        return level.isAtLeast(threshold) ? level : threshold;
    }

    /** A level below which no logger logs. */
    public Level lowestLevel() {
        return debugging.isOff()
                ? tree.rules().keySet().stream()
                        .map(this::levelOf)
                        .min(Comparator.naturalOrder())
                        .orElseThrow()
                : threshold;
    }

    private ConfiguredAppender outlet(String name) {
        return Objects.requireNonNull(outlets.get(name), name);
    }
}
