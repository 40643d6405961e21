package io.plop.internal.engine.management;

import io.plop.Filter;
import io.plop.Level;
import io.plop.internal.filter.GlobalFilters;
import io.plop.internal.filter.NamedFilter;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.LoggerConfig;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.scope.DebugFor;
import io.plop.internal.pipeline.scope.DebugOnError;
import io.plop.internal.pipeline.scope.LevelOverride;
import io.plop.internal.pipeline.scope.Sampling;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Follows an event that nobody logs through the pipeline, and says which setting decides at each step. */
public record Explanation(Pipeline pipeline, Status status, String logger, Level level) {
    private enum Answer {
        YES,
        MAYBE,
        NO
    }

    /** An answer, and the reasons for it that are worth telling. */
    private record Verdict(Answer answer, List<String> reasons) {
        static final Verdict YES = new Verdict(Answer.YES, List.of());

        static Verdict of(Answer answer, String reason) {
            return new Verdict(answer, List.of(reason));
        }

        /** The verdict for an event that has to pass this step and then that one. */
        Verdict then(Verdict next) {
            if (answer == Answer.NO || next.answer == Answer.NO) {
                return answer == Answer.NO ? this : next;
            }
            return new Verdict(
                    answer == Answer.YES ? next.answer : answer,
                    Stream.concat(reasons.stream(), next.reasons.stream()).toList());
        }
    }

    public Map<String, Object> describe() {
        LoggerTree tree = pipeline.tree();
        List<Map<String, Object>> appenders = new ArrayList<>();
        Verdict climbing = passesLevel().then(passes(pipeline.filters()));
        Answer best = Answer.NO;
        for (String name : LoggerNames.lineage(logger)) {
            LoggerConfig config = tree.config(name);
            climbing = climbing.then(passes(config.filters()));
            for (String appender : config.appenders()) {
                ConfiguredAppender configured =
                        Objects.requireNonNull(pipeline.appenders().get(appender));
                Verdict verdict = climbing.then(passes(configured));
                best = verdict.answer().compareTo(best) < 0 ? verdict.answer() : best;
                appenders.add(describe(configured, name, verdict));
            }
            if (!config.additive()) {
                climbing = climbing.then(Verdict.of(Answer.NO, "logger " + name + " has additivity: false"));
            }
        }
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("logger", logger);
        view.put("level", level);
        view.put("written", Spelling.dashed(best));
        view.put("effectiveLevel", pipeline.levelOf(logger));
        view.put("setBy", levelSource());
        view.put("appenders", appenders);
        return view;
    }

    private Map<String, Object> describe(ConfiguredAppender configured, String via, Verdict verdict) {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("name", configured.name());
        view.put("via", via);
        view.put("written", Spelling.dashed(verdict.answer()));
        if (!verdict.reasons().isEmpty()) {
            view.put("because", verdict.reasons());
        }
        status.counters(configured.name()).failure().ifPresent(why -> view.put("error", why));
        return view;
    }

    private String levelSource() {
        return pipeline.tree().effectiveLevel(logger).isAtLeast(pipeline.threshold())
                ? pipeline.tree().levelConfig(logger).source()
                : "plop.threshold";
    }

    private Verdict passesLevel() {
        if (level.isAtLeast(pipeline.levelOf(logger))) {
            return Verdict.YES;
        }
        if (!level.isAtLeast(pipeline.threshold())) {
            return Verdict.of(Answer.NO, "below " + pipeline.threshold() + ", set by plop.threshold");
        }
        List<String> chances = new ArrayList<>();
        for (NamedFilter filter : pipeline.filters()) {
            if (new GlobalFilters(List.of(filter)).mayAccept()) {
                Filter.Decision decision = filter.foresee(logger, level).orElse(null);
                if (decision == Filter.Decision.ACCEPT) {
                    return Verdict.of(Answer.YES, "accepted by " + named(filter));
                } else if (decision == null) {
                    chances.add("if " + named(filter) + " accepts it");
                }
            }
        }
        for (DebugFor rule : pipeline.scopeOptions().rules()) {
            if (lowers(rule.override())) {
                chances.add("if the MDC's '" + rule.key() + "' matches "
                        + rule.override().source());
            }
        }
        DebugOnError onError = pipeline.scopeOptions().onError();
        if (onError != null && lowers(onError.override())) {
            chances.add(
                    "if its request or scope fails, by " + onError.override().source());
        }
        return chances.isEmpty()
                ? Verdict.of(Answer.NO, "below " + pipeline.levelOf(logger) + ", set by " + levelSource())
                : Verdict.of(Answer.MAYBE, "only " + String.join(", or ", chances));
    }

    private boolean lowers(LevelOverride override) {
        return level.isAtLeast(override.level()) && pipeline.tree().applies(override, logger);
    }

    private Verdict passes(ConfiguredAppender configured) {
        Verdict own = passesThresholdAndFilters(configured);
        if (own.answer() == Answer.NO && mayGoWithTheError(configured)) {
            return Verdict.of(
                    Answer.MAYBE, "only if no other appender takes it, as it is " + String.join("; ", own.reasons()));
        }
        Sampling sampling = pipeline.scopeOptions().sampling();
        if (sampling != null
                && sampling.appliesTo(logger)
                && configured.held().sampled()
                && level.isAtLeast(pipeline.levelOf(logger))
                && !level.isAtLeast(Level.WARN)) {
            return own.then(
                    Verdict.of(Answer.MAYBE, "in a request or job, only if that is kept by " + sampling.source()));
        }
        return own;
    }

    /** Whether debug on error holds the event, and the appender takes it in the company of an ERROR. */
    private boolean mayGoWithTheError(ConfiguredAppender configured) {
        DebugOnError onError = pipeline.scopeOptions().onError();
        return onError != null
                && lowers(onError.override())
                && !level.isAtLeast(pipeline.levelOf(logger))
                && !configured.held().strictLevels()
                && new Explanation(pipeline, status, logger, Level.ERROR)
                                .passesThresholdAndFilters(configured)
                                .answer()
                        != Answer.NO;
    }

    private Verdict passesThresholdAndFilters(ConfiguredAppender configured) {
        return level.isAtLeast(configured.threshold())
                ? passes(configured.filters())
                : Verdict.of(Answer.NO, "below " + configured.threshold() + ", set by " + configured.thresholdSource());
    }

    /** A filter that looks at more than the logger and the level is not asked: it may count what it sees. */
    private Verdict passes(List<NamedFilter> filters) {
        Verdict soFar = Verdict.YES;
        boolean mayDeny = false;
        for (NamedFilter filter : filters) {
            String named = named(filter);
            Filter.Decision decision = filter.foresee(logger, level).orElse(null);
            if (decision == null) {
                mayDeny |= filter.mayDeny();
                soFar = soFar.then(Verdict.of(Answer.MAYBE, "depends on " + named));
            } else if (decision == Filter.Decision.ACCEPT) {
                break;
            } else if (decision == Filter.Decision.DENY) {
                return soFar.answer() == Answer.YES
                        ? Verdict.of(Answer.NO, "denied by " + named)
                        : soFar.then(Verdict.of(Answer.MAYBE, "unless accepted by then, denied by " + named));
            }
        }
        // A filter that can only accept changes nothing unless a later one can deny.
        return mayDeny ? soFar : Verdict.YES;
    }

    private static String named(NamedFilter filter) {
        return "the " + filter.type() + " filter at " + filter.source();
    }
}
