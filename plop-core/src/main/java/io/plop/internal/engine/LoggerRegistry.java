package io.plop.internal.engine;

import io.plop.Level;
import io.plop.internal.pipeline.Route;
import io.plop.internal.spi.settings.LoggerNames;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The loggers by name, each with its current route. No log call waits for it, and a new logger only for {@link #follow}. */
final class LoggerRegistry {
    private final Map<String, PlopLogger> loggers = new ConcurrentHashMap<>();
    private final Engine engine;
    private final CallerLogger callerLogger;
    private Function<String, Route> routes;

    LoggerRegistry(Engine engine, Function<String, Route> routes) {
        this.engine = engine;
        this.callerLogger = new CallerLogger(engine);
        this.routes = routes;
    }

    PlopLogger get(String name) {
        PlopLogger known = loggers.get(name);
        if (known != null) {
            return known;
        }
        synchronized (this) {
            return loggers.computeIfAbsent(
                    LoggerNames.canonical(name), each -> new PlopLogger(each, engine, routes.apply(each)));
        }
    }

    CallerLogger callerLogger() {
        return callerLogger;
    }

    Set<String> names() {
        return Collections.unmodifiableSet(loggers.keySet());
    }

    /** Gives every logger a new route. None of them takes a level below {@code lowest}. */
    synchronized void follow(Function<String, Route> next, Level lowest) {
        routes = next;
        loggers.forEach((name, logger) -> logger.follow(next.apply(name)));
        callerLogger.follow(lowest);
    }
}
