package io.plop.internal.engine;

import io.plop.Appender;
import io.plop.Level;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.LoggerConfig;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.RunningAppender;
import io.plop.internal.pipeline.scope.DebugOnErrorAppender;
import io.plop.internal.pipeline.scope.ScopeOptions;
import io.plop.internal.spi.engine.AddOnAppenders;
import io.plop.internal.spi.engine.Configuration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Adds the appenders of add-ons to whichever pipeline is configured. */
public final class AttachedAppenders implements AddOnAppenders {
    private final Engine engine;
    private final Map<String, Attached> attached = new ConcurrentSkipListMap<>();

    private record Attached(RunningAppender running, Function<Configuration, List<String>> loggers) {}

    AttachedAppenders(Engine engine) {
        this.engine = engine;
    }

    @Override
    public void attach(String name, Appender appender, Level threshold, Function<Configuration, List<String>> loggers) {
        ConfiguredAppender configured =
                ConfiguredAppender.undeclared(name, appender, threshold, "the add-on's own keys");
        RunningAppender running = engine.appenders().unmanaged(configured, false);
        engine.pipelines().reroute(() -> attached.put(name, new Attached(running, loggers)));
    }

    Map<ConfiguredAppender, RunningAppender> running() {
        return attached.values().stream()
                .map(Attached::running)
                .collect(Collectors.toMap(RunningAppender::configured, each -> each));
    }

    @Override
    public Optional<Appender> find(String name) {
        return Optional.ofNullable(attached.get(name))
                .map(each -> each.running().configured().appender());
    }

    @Override
    public void detach(String name) {
        if (attached.containsKey(name)) {
            engine.pipelines().reroute(() -> attached.remove(name));
        }
    }

    void clear() {
        attached.clear();
    }

    Pipeline applyTo(Pipeline configured) {
        if (attached.isEmpty()) {
            return configured;
        }
        Map<String, ConfiguredAppender> appenders = new LinkedHashMap<>(configured.appenders());
        Map<String, LoggerConfig> configs =
                new LinkedHashMap<>(configured.tree().configs());
        attached.forEach((name, each) -> {
            for (String logger : each.loggers().apply(configured)) {
                appenders.put(name, each.running().configured());
                LoggerConfig config =
                        configs.getOrDefault(logger, configured.tree().config(logger));
                configs.put(logger, config.plus(LoggerConfig.NONE.withAppenders(List.of(name)), false));
            }
        });
        ScopeOptions scopeOptions = configured.scopeOptions();
        for (ConfiguredAppender each : appenders.values()) {
            if (each.appender() instanceof DebugOnErrorAppender wanting) {
                scopeOptions = scopeOptions.orOnErrorFor(each.name(), wanting.debugLoggers());
            }
        }
        return configured
                .withAppenders(appenders)
                .withTree(new LoggerTree(configs))
                .withScopeOptions(scopeOptions);
    }
}
