package io.plop.spring.internal.actuator;

import io.plop.internal.engine.Engine;
import io.plop.internal.engine.TemporaryLevel;
import io.plop.internal.filter.NamedFilter;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.DebugFor;
import io.plop.internal.pipeline.DebugOnError;
import io.plop.internal.pipeline.LevelOverride;
import io.plop.internal.pipeline.LoggerConfig;
import io.plop.internal.pipeline.Pipeline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The running pipeline for the endpoint. Of an appender's options it shows only the file, as others may be secret. */
final class PipelineView {
    private final Engine engine;
    private final Pipeline pipeline;

    PipelineView(Engine engine) {
        this.engine = engine;
        this.pipeline = engine.pipeline();
    }

    Map<String, Object> describe() {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("threshold", pipeline.threshold());
        Map<String, Object> appenders = new LinkedHashMap<>();
        List<ConfiguredAppender> used = pipeline.usedOutlets();
        pipeline.outlets().forEach((name, outlet) -> appenders.put(name, describe(outlet, used.contains(outlet))));
        view.put("appenders", appenders);
        Map<String, Object> loggers = new TreeMap<>();
        pipeline.tree().rules().forEach((name, rule) -> loggers.put(name, describe(rule)));
        view.put("loggers", loggers);
        DebugOnError onError = pipeline.debugging().onError();
        if (onError != null) {
            Map<String, Object> shown = describe(onError.lowering());
            shown.put("trigger", onError.trigger());
            view.put("debugOnError", shown);
        }
        view.put(
                "debugFor",
                pipeline.debugging().rules().stream().map(this::describe).toList());
        view.put(
                "temporaryLevels",
                engine.temporaryLevels().all().stream().map(this::describe).toList());
        return view;
    }

    private static Map<String, Object> describe(ConfiguredAppender outlet, boolean used) {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("type", outlet.way().type());
        outlet.file().ifPresent(file -> view.put("file", file.toString()));
        view.put(
                "delivery",
                outlet.queued()
                        .map(queued -> queued.options().journal() == null ? "queued" : "journaled")
                        .orElse("direct"));
        view.put("threshold", outlet.way().threshold());
        view.put("filters", types(outlet.way().filters()));
        outlet.fallbackName().ifPresent(name -> view.put("fallback", name));
        view.putAll(used ? AppenderHealth.details(outlet) : Map.of("state", "unused"));
        return view;
    }

    private static Map<String, Object> describe(LoggerConfig rule) {
        Map<String, Object> view = new LinkedHashMap<>();
        if (rule.level() != null) {
            view.put("level", rule.level());
            view.put("setBy", rule.source());
        }
        if (!rule.appenders().isEmpty()) {
            view.put("appenders", rule.appenders());
        }
        if (!rule.filters().isEmpty()) {
            view.put("filters", types(rule.filters()));
        }
        if (!rule.additive()) {
            view.put("additivity", false);
        }
        return view;
    }

    private Map<String, Object> describe(DebugFor rule) {
        Map<String, Object> view = describe(rule.lowering());
        view.put("key", rule.key());
        view.put(
                "values",
                rule.values().stream().map(value -> masked(rule.key(), value)).toList());
        return view;
    }

    private static Map<String, Object> describe(LevelOverride lowering) {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("level", lowering.level());
        view.put("loggers", lowering.loggers());
        view.put("setBy", lowering.source());
        return view;
    }

    Map<String, Object> describe(TemporaryLevel level) {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("logger", level.logger());
        view.put("level", level.level());
        if (level.key() != null && level.value() != null) {
            view.put("key", level.key());
            view.put("value", masked(level.key(), level.value()));
        }
        view.put("until", level.until().toString());
        return view;
    }

    private String masked(String key, String value) {
        return pipeline.renderers().masker().entries(new String[] {key, value})[1];
    }

    private static List<String> types(List<NamedFilter> filters) {
        return filters.stream().map(NamedFilter::type).toList();
    }
}
