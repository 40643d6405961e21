package io.plop.spring.internal.actuator;

import io.plop.Filter;
import io.plop.Level;
import io.plop.internal.filter.NamedFilter;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.DebugFor;
import io.plop.internal.pipeline.DebugOnError;
import io.plop.internal.pipeline.LevelOverride;
import io.plop.internal.pipeline.LoggerConfig;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.support.text.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Follows an event that nobody logs through the pipeline, and says which setting decides at each step. */
record Explanation(Pipeline pipeline, String logger, Level level) {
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

    Map<String, Object> describe() {
        LoggerTree tree = pipeline.tree();
        List<Map<String, Object>> appenders = new ArrayList<>();
        Verdict climbing = passesLevel();
        Answer best = Answer.NO;
        for (String name : LoggerTree.lineage(logger)) {
            LoggerConfig rule = tree.rule(name);
            climbing = climbing.then(passes(rule.filters()));
            for (String appender : rule.appenders()) {
                ConfiguredAppender outlet =
                        Objects.requireNonNull(pipeline.outlets().get(appender));
                Verdict verdict = climbing.then(passes(outlet));
                best = verdict.answer().compareTo(best) < 0 ? verdict.answer() : best;
                appenders.add(describe(outlet, name, verdict));
            }
            if (!rule.additive()) {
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

    private static Map<String, Object> describe(ConfiguredAppender outlet, String via, Verdict verdict) {
        Map<String, Object> view = new LinkedHashMap<>();
        view.put("name", outlet.name());
        view.put("via", via);
        view.put("written", Spelling.dashed(verdict.answer()));
        if (!verdict.reasons().isEmpty()) {
            view.put("because", verdict.reasons());
        }
        outlet.tally().failure().ifPresent(why -> view.put("error", why));
        return view;
    }

    private String levelSource() {
        return pipeline.tree().effectiveLevel(logger).isAtLeast(pipeline.threshold())
                ? pipeline.tree().levelRule(logger).source()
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
        for (DebugFor rule : pipeline.debugging().rules()) {
            if (lowers(rule.lowering())) {
                chances.add("if the MDC's '" + rule.key() + "' matches "
                        + rule.lowering().source());
            }
        }
        DebugOnError onError = pipeline.debugging().onError();
        if (onError != null && lowers(onError.lowering())) {
            chances.add(
                    "if its request or scope fails, by " + onError.lowering().source());
        }
        return chances.isEmpty()
                ? Verdict.of(Answer.NO, "below " + pipeline.levelOf(logger) + ", set by " + levelSource())
                : Verdict.of(Answer.MAYBE, "only " + String.join(", or ", chances));
    }

    private boolean lowers(LevelOverride lowering) {
        return level.isAtLeast(lowering.level()) && lowering.reaches(pipeline.tree(), logger);
    }

    private Verdict passes(ConfiguredAppender outlet) {
        ConfiguredAppender.Way way = outlet.way();
        return level.isAtLeast(way.threshold())
                ? passes(way.filters())
                : Verdict.of(Answer.NO, "below " + way.threshold() + ", set by " + way.thresholdSource());
    }

    /** A filter that looks at more than the logger and the level is not asked: it may count what it sees. */
    private Verdict passes(List<NamedFilter> filters) {
        Verdict soFar = Verdict.YES;
        for (NamedFilter filter : filters) {
            String named = "the " + filter.type() + " filter at " + filter.source();
            Filter.Decision decision = filter.foresee(logger, level).orElse(null);
            if (decision == null) {
                soFar = soFar.then(Verdict.of(Answer.MAYBE, "depends on " + named));
            } else if (decision == Filter.Decision.ACCEPT) {
                break;
            } else if (decision == Filter.Decision.DENY) {
                return soFar.answer() == Answer.YES
                        ? Verdict.of(Answer.NO, "denied by " + named)
                        : soFar.then(Verdict.of(Answer.MAYBE, "unless accepted by then, denied by " + named));
            }
        }
        return soFar;
    }
}
