package io.plop.internal.pipeline;

import io.plop.Enricher;
import io.plop.Level;
import io.plop.Renderer;
import io.plop.internal.appender.console.ConsoleAppenders;
import io.plop.internal.delivery.DeliveryOptions;
import io.plop.internal.filter.FilterChain;
import io.plop.internal.filter.NamedFilter;
import io.plop.internal.pipeline.scope.ScopeOptions;
import io.plop.internal.render.Renderers;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.internal.spi.status.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A configuration as the engine runs it, which gives each logger its route. */
public record Pipeline(
        Level threshold,
        List<NamedFilter> filters,
        LoggerTree tree,
        ScopeOptions scopeOptions,
        Map<String, ConfiguredAppender> appenders,
        DeliveryOptions.@Nullable Mode fileDelivery,
        Renderers renderers,
        List<Enricher> enrichers)
        implements Configuration {
    private static final String DEFAULT = "the default";

    public Pipeline {
        filters = List.copyOf(filters);

        enrichers = List.copyOf(enrichers);
    }

    /** One that has a root of that level, and nothing else. */
    public static Pipeline bare(Level level, Renderers renderers) {
        LoggerTree tree = new LoggerTree(Map.of(LoggerNames.ROOT, LoggerConfig.NONE.withLevel(level, DEFAULT)));
        return new Pipeline(Level.ALL, List.of(), tree, ScopeOptions.NONE, Map.of(), null, renderers, List.of());
    }

    /** What empty settings assemble to. The first logger waits for this, and need not wait for the assembler's code to load. */
    public static Pipeline initial(Status status) {
        String name = "console";
        Pipeline bare = bare(Level.DEBUG, new Renderers(status));
        LoggerConfig root = bare.tree.config(LoggerNames.ROOT).withAppenders(List.of(name));
        return bare.withTree(new LoggerTree(Map.of(LoggerNames.ROOT, root)))
                .withAppenders(Map.of(
                        name, ConfiguredAppender.undeclared(name, ConsoleAppenders.standard(status), Level.ALL, "")));
    }

    public Pipeline withTree(LoggerTree other) {
        return new Pipeline(threshold, filters, other, scopeOptions, appenders, fileDelivery, renderers, enrichers);
    }

    @Override
    public Pipeline withLevels(
            Map<String, @Nullable Level> levels, Predicate<String> anyCase, UnaryOperator<String> sources) {
        return withTree(tree.withLevels(levels, anyCase, sources));
    }

    public Pipeline withAppenders(Map<String, ConfiguredAppender> others) {
        return new Pipeline(
                threshold,
                filters,
                tree,
                scopeOptions,
                Collections.unmodifiableMap(others),
                fileDelivery,
                renderers,
                enrichers);
    }

    public Pipeline withScopeOptions(ScopeOptions other) {
        return new Pipeline(threshold, filters, tree, other, appenders, fileDelivery, renderers, enrichers);
    }

    public Pipeline withoutEnrichers() {
        return new Pipeline(threshold, filters, tree, scopeOptions, appenders, fileDelivery, renderers, List.of());
    }

    @Override
    public Pipeline plus(Map<Class<?>, Renderer<?>> moreRenderers, List<Enricher> moreEnrichers) {
        List<Enricher> all =
                Stream.concat(enrichers.stream(), moreEnrichers.stream()).toList();
        return new Pipeline(
                threshold, filters, tree, scopeOptions, appenders, fileDelivery, renderers.over(moreRenderers), all);
    }

    @Override
    public List<ConfiguredAppender> usedAppenders() {
        return tree.configs().values().stream()
                .flatMap(config -> config.appenders().stream())
                .flatMap(name -> appender(name).withFallbacks(appenders))
                .distinct()
                .toList();
    }

    @Override
    public List<ConfiguredAppender> appendersOf(String logger) {
        return tree.climb(logger).stream()
                .flatMap(config -> config.appenders().stream())
                .map(this::appender)
                .toList();
    }

    /** Gives each logger its route, for one thread at a time. Those that take all from the same logger share one. */
    public Function<String, Route> routes(RouteContext context) {
        Map<String, Route> shared = new HashMap<>();
        boolean dependsOnName = !scopeOptions.isOff() || scopeOptions.sampling() != null;
        return logger -> !dependsOnName && tree.methodsOf(logger).isEmpty()
                ? shared.computeIfAbsent(tree.nearestConfigured(logger), any -> route(logger, context))
                : route(logger, context);
    }

    public Route route(String logger, RouteContext context) {
        List<Route.Step> steps = new ArrayList<>();
        if (!filters.isEmpty() || context.bridge() != null) {
            steps.add(new Route.Step(new FilterChain(filters, context.status()), List.of()));
        }
        for (LoggerConfig config : tree.climb(logger)) {
            if (!config.appenders().isEmpty() || !config.filters().isEmpty()) {
                steps.add(new Route.Step(
                        new FilterChain(config.filters(), context.status()),
                        config.appenders().stream()
                                .map(this::appender)
                                .map(context.appenders())
                                .toList()));
            }
        }
        Map<String, Route> methods = new HashMap<>();
        tree.methodsOf(logger).forEach(method -> methods.put(method, route(logger + '#' + method, context)));
        return new Route(levelOf(logger), DynamicLevels.of(logger, this, context), steps, methods, this, context);
    }

    @Override
    public Level levelOf(String logger) {
        Level level = tree.effectiveLevel(logger);
        return level.isAtLeast(threshold) ? level : threshold;
    }

    @Override
    public Map<String, Level> ownLevels() {
        Map<String, Level> levels = new LinkedHashMap<>();
        tree.configs().forEach((name, config) -> {
            if (config.level() != null) {
                levels.put(name, config.level());
            }
        });
        return levels;
    }

    @Override
    public @Nullable Level ownLevel(String logger) {
        return tree.config(logger).level();
    }

    @Override
    public Level effectiveLevel(String logger) {
        return tree.effectiveLevel(logger);
    }

    @Override
    public String levelSource(String logger) {
        return tree.config(logger).source();
    }

    @Override
    public Set<String> configuredLoggers() {
        return tree.configs().keySet();
    }

    @Override
    public boolean isAdditive(String logger) {
        return tree.config(logger).additive();
    }

    @Override
    public boolean decidesByLoggerLevels() {
        return filters.isEmpty()
                && scopeOptions.isOff()
                && ownLevels().keySet().stream()
                        .noneMatch(name -> !name.equals(LoggerNames.ROOT)
                                && (name.contains("#") || tree.config(name).anyCase()));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Only a new configuration makes a new map.
    public boolean sharesAppendersWith(Configuration other) {
        return other instanceof Pipeline built && appenders == built.appenders;
    }

    @Override
    public Level lowestLevel() {
        return scopeOptions.isOff() && filters.isEmpty()
                ? tree.configs().keySet().stream()
                        .map(this::levelOf)
                        .min(Comparator.naturalOrder())
                        .orElseThrow()
                : threshold;
    }

    private ConfiguredAppender appender(String name) {
        return Objects.requireNonNull(appenders.get(name), name);
    }
}
