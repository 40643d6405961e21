package io.plop.internal.engine.management;

import io.plop.internal.engine.Engine;
import io.plop.internal.engine.TemporaryLevel;
import io.plop.internal.filter.NamedFilter;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.LoggerConfig;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.RunningAppender;
import io.plop.internal.pipeline.scope.DebugFor;
import io.plop.internal.pipeline.scope.DebugOnError;
import io.plop.internal.pipeline.scope.LevelOverride;
import io.plop.internal.pipeline.scope.Sampling;
import io.plop.internal.spi.status.AppenderCounters;
import io.plop.internal.spi.text.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The running pipeline for the endpoint. Of an appender's options it shows only the file, as others may be secret. */
public final class PipelineView {
    private final Engine engine;
    private final Pipeline pipeline;

    public PipelineView(Engine engine) {
        this.engine = engine;
        this.pipeline = engine.pipeline();
    }

    public Map<String, Object> describe() {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("threshold", pipeline.threshold());
        view.put("filters", types(pipeline.filters()));
        Map<String, Object> appenders = new LinkedHashMap<>();
        List<ConfiguredAppender> used = pipeline.usedAppenders();
        pipeline.appenders()
                .forEach((name, configured) -> appenders.put(name, describe(configured, used.contains(configured))));
        view.put("appenders", appenders);
        Map<String, Object> loggers = new TreeMap<>();
        pipeline.tree().configs().forEach((name, config) -> loggers.put(name, describe(config)));
        view.put("loggers", loggers);
        DebugOnError onError = pipeline.scopeOptions().onError();
        if (onError != null) {
            Map<String, Object> shown = describe(onError.override());
            shown.put("trigger", onError.trigger());
            shown.put("heldBytes", engine.held().bytes());
            shown.put("dropped", engine.held().dropped());
            view.put("debugOnError", shown);
        }
        Sampling sampling = pipeline.scopeOptions().sampling();
        if (sampling != null) {
            view.put("sampling", describe(sampling));
        }
        view.put(
                "debugFor",
                pipeline.scopeOptions().rules().stream().map(this::describe).toList());
        view.put(
                "temporaryLevels",
                engine.temporaryLevels().all().stream().map(this::describe).toList());
        return view;
    }

    private Map<String, Object> describe(ConfiguredAppender configured, boolean used) {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("type", configured.type());
        configured.file().ifPresent(file -> view.put("file", file.toString()));
        view.put("delivery", Spelling.dashed(configured.delivery().mode()));
        view.put("threshold", configured.threshold());
        view.put("filters", types(configured.filters()));
        Optional.ofNullable(configured.fallback()).ifPresent(name -> view.put("fallback", name));
        view.putAll(used ? health(configured) : Map.of("state", "unused"));
        return view;
    }

    private static Map<String, Object> describe(LoggerConfig config) {
        Map<String, Object> view = new LinkedHashMap<>();
        if (config.level() != null) {
            view.put("level", config.level());
            view.put("setBy", config.source());
        }
        if (!config.appenders().isEmpty()) {
            view.put("appenders", config.appenders());
        }
        if (!config.filters().isEmpty()) {
            view.put("filters", types(config.filters()));
        }
        if (!config.additive()) {
            view.put("additivity", false);
        }
        return view;
    }

    private Map<String, Object> describe(Sampling sampling) {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("sample", sampling.share());
        view.put("exemptLoggers", sampling.exempt());
        view.put("setBy", sampling.source());
        view.put("heldBytes", engine.sampled().bytes());
        view.put("omitted", engine.sampled().leftOut());
        return view;
    }

    private Map<String, Object> describe(DebugFor rule) {
        Map<String, Object> view = describe(rule.override());
        view.put("key", rule.key());
        view.put(
                "values",
                rule.values().stream().map(value -> masked(rule.key(), value)).toList());
        return view;
    }

    private static Map<String, Object> describe(LevelOverride override) {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("level", override.level());
        view.put("loggers", override.loggers());
        view.put("setBy", override.source());
        return view;
    }

    public Map<String, Object> describe(TemporaryLevel level) {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("logger", level.logger());
        if (!level.members().equals(List.of(level.logger()))) {
            view.put("members", level.members());
        }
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

    public Map<String, Object> health() {
        Map<String, Object> appenders = new LinkedHashMap<>();
        pipeline.usedAppenders().forEach(configured -> appenders.put(configured.name(), health(configured)));
        return appenders;
    }

    private Map<String, Object> health(ConfiguredAppender configured) {
        AppenderCounters counters = engine.status().counters(configured.name());
        Optional<RunningAppender> running = engine.appenders().find(configured);
        Optional<String> failure = counters.failure();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put(
                "state",
                failure.isPresent()
                        ? "failing"
                        : running.filter(RunningAppender::isWaiting).isPresent() ? "waiting" : "ok");
        failure.ifPresent(why -> details.put("error", why));
        if (configured.delivery().isQueued()) {
            details.put(
                    "pending", running.map(each -> each.delivery().pending()).orElse(0L));
        }
        counters.byName().forEach((name, count) -> details.put(name, count.getAsLong()));
        return details;
    }
}
