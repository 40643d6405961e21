package io.plop.internal.plugin.logback;

import java.util.Locale;

/** Translates filters and turbo filters. */
final class FilterElements {
    private static final int USUAL_CACHE_SIZE = 100;
    private static final int USUAL_REPETITIONS = 5;

    private FilterElements() {}

    /** A level as Logback reads it: what it does not know is DEBUG. */
    static String level(String text, Element source) {
        if (text.matches("(?i)all|trace|debug|info|warn|error|off")) {
            return text;
        }
        source.warn(
                "'" + text
                        + "' is not one of Logback's levels, and reads as DEBUG as it does there; write TRACE, DEBUG, INFO, WARN, ERROR or OFF");
        return "DEBUG";
    }

    /** Adds the filter to the appender's. */
    static void translate(Element filter, Keys appender) {
        switch (filter.type()) {
            case "ThresholdFilter" ->
                filter.child("level").ifPresent(level -> {
                    // An earlier filter may accept an event below the level, so only the first can be the threshold.
                    boolean first = appender.at("filters").entries().isEmpty()
                            && appender.get("threshold").isEmpty();
                    Keys keys = first ? appender : appender.next("filters").set("type", "level", filter);
                    keys.set(first ? "threshold" : "level", level(level.text(), level), level);
                });
            case "LevelFilter" -> {
                filter.ignore("onMatch", "onMismatch");
                filter.child("level")
                        .ifPresent(level -> matching("level-match", filter, appender)
                                .set("level", level(level.text(), level), level));
            }
            case "EvaluatorFilter" -> evaluator(filter, appender);
            default -> filter.refuseClass();
        }
        filter.ignore("name");
    }

    private static void evaluator(Element filter, Keys appender) {
        if (!has(filter, "evaluator")) {
            return;
        }
        Element evaluator = filter.child("evaluator").orElseThrow();
        evaluator.ignore("name");
        switch (evaluator.type()) {
            case "OnMarkerEvaluator" -> markers(evaluator, matching("marker", filter, appender), "markers");
            case "OnErrorEvaluator" -> matching("level", filter, appender).set("level", "error", evaluator);
            default -> {
                filter.ignore();
                refuse(evaluator);
            }
        }
    }

    /** Adds the evaluator's markers to that list. */
    static void markers(Element evaluator, Keys keys, String list) {
        evaluator.children("marker").forEach(marker -> keys.next(list).set("", marker.text(), marker));
    }

    static void refuse(Element evaluator) {
        if (evaluator.child("expression").isPresent()) {
            evaluator.refuse(
                    "Plop runs no expression; a filter such as string-match under plop.appenders may take its place");
        } else {
            evaluator.refuseClass();
        }
    }

    /** Logback does not start a filter that lacks a mandatory option, so that it has no say. */
    private static boolean has(Element filter, String... options) {
        for (String option : options) {
            if (filter.child(option).isEmpty()) {
                filter.passOver("has no effect, as under Logback; give it a <" + option + ">");
                return false;
            }
        }
        return true;
    }

    /** Adds the turbo filter to {@code plop.filters}. */
    static void translateTurbo(Element filter, Keys plop) {
        filter.ignore("name");
        switch (filter.type()) {
            case "MDCFilter" -> {
                if (has(filter, "MDCKey", "value")) {
                    matching("mdc", filter, plop).copy(filter, "MDCKey", "key").copy(filter, "value", "value");
                }
            }
            case "MarkerFilter" -> {
                if (has(filter, "marker")) {
                    matching("marker", filter, plop).copy(filter, "marker", "marker");
                }
            }
            case "DuplicateMessageFilter" ->
                plop.next("filters")
                        .set("type", "repeat", filter)
                        .set("by", "template", filter)
                        .set("per", "all", filter)
                        .set("limit", filter.number("allowedRepetitions").orElse(USUAL_REPETITIONS) + 1, filter)
                        .set("cache-size", filter.number("cacheSize").orElse(USUAL_CACHE_SIZE), filter)
                        .set("window", "1h", filter);
            case "DynamicThresholdFilter" -> {
                if (has(filter, "key")) {
                    dynamicThreshold(filter, plop.next("filters"));
                }
            }
            default -> filter.refuseClass();
        }
    }

    private static void dynamicThreshold(Element filter, Keys keys) {
        keys.set("type", "level", filter)
                .copy(filter, "key", "key")
                .set("level", level(filter.text("defaultThreshold").orElse("ERROR"), filter), filter)
                .set("on-match", reply(filter, "onHigherOrEqual", "NEUTRAL"), filter)
                .set("on-mismatch", reply(filter, "onLower", "DENY"), filter);
        for (Element pair : filter.children("MDCValueLevelPair")) {
            keys.at("levels")
                    .named(pair.text("value").orElse(""))
                    .set("", level(pair.text("level").orElse(""), pair), pair);
        }
    }

    private static Keys matching(String type, Element filter, Keys owner) {
        return owner.next("filters")
                .set("type", type, filter)
                .set("on-match", reply(filter, "onMatch", "NEUTRAL"), filter)
                .set("on-mismatch", reply(filter, "onMismatch", "NEUTRAL"), filter);
    }

    /** Logback takes a reply only in capitals, and a file that has run for years must not begin to lose events now. */
    private static String reply(Element filter, String child, String usual) {
        String reply = filter.text(child).orElse(usual);
        if (!reply.matches("ACCEPT|NEUTRAL|DENY")) {
            filter.child(child)
                    .orElseThrow()
                    .passOver("is left out, as it is under Logback; write ACCEPT, NEUTRAL or DENY");
            reply = usual;
        }
        return reply.toLowerCase(Locale.ROOT);
    }
}
