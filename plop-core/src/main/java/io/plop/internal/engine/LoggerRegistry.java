package io.plop.internal.engine;

import io.plop.Level;
import io.plop.Logger;
import io.plop.internal.pipeline.Route;
import io.plop.internal.spi.engine.Loggers;
import io.plop.internal.spi.settings.LoggerNames;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The loggers by name, each with its current route. No log call waits for it, and a new logger only for {@link #follow}. */
public final class LoggerRegistry implements Loggers {
    private final Map<String, PlopLogger> loggers = new ConcurrentHashMap<>();
    private final Engine engine;
    private final CallerLogger callerLogger;
    private Function<String, Route> routes;

    LoggerRegistry(Engine engine, Function<String, Route> routes) {
        this.engine = engine;
        this.callerLogger = new CallerLogger(engine);
        this.routes = routes;
    }

    @Override
    public PlopLogger get(String name) {
        PlopLogger known = loggers.get(name);
        if (known != null) {
            return known;
        }
        synchronized (this) {
            return loggers.computeIfAbsent(
                    LoggerNames.canonical(name), each -> new PlopLogger(each, engine, routes.apply(each)));
        }
    }

    public Logger callerLogger() {
        return callerLogger;
    }

    @Override
    public Set<String> names() {
        return Collections.unmodifiableSet(loggers.keySet());
    }

    @Override
    public void setLevel(@Nullable String logger, @Nullable Level level, boolean anyCase, String source) {
        setLevels(Collections.singletonMap(LoggerNames.canonical(logger), level), any -> anyCase, any -> source);
    }

    @Override
    public void setLevels(
            Map<String, @Nullable Level> levels, Predicate<String> anyCase, UnaryOperator<String> sources) {
        if (levels.containsKey(LoggerNames.ROOT) && levels.get(LoggerNames.ROOT) == null) {
            throw new IllegalArgumentException("The root logger must have a level");
        }
        engine.pipelines().amend(configured -> configured.withLevels(levels, anyCase, sources));
    }

    /** Gives every logger a new route. None of them takes a level below {@code lowest}. */
    synchronized void follow(Function<String, Route> next, Level lowest) {
        routes = next;
        loggers.forEach((name, logger) -> logger.follow(next.apply(name)));
        callerLogger.follow(lowest);
    }
}
