package io.plop.internal.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Event;
import io.plop.Filter;
import io.plop.Filter.Decision;
import io.plop.Level;
import io.plop.Options;
import io.plop.internal.event.LogEvent;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** The built-in filters, by type. */
public final class Filters {

    private Filters() {}

    public static Map<String, Function<Options, Filter>> types() {
        return Map.of(
                "deny-all", options -> event -> Decision.DENY,
                "level-match", Filters::levelMatch,
                "level-range", Filters::levelRange,
                "string-match", Filters::stringMatch);
    }

    private static Filter levelMatch(Options options) {
        Level level = options.require("level", Level.class);
        return onMatch(options, event -> event.level() == level);
    }

    private static Filter stringMatch(Options options) {
        byte[] text = options.require("text", String.class).getBytes(UTF_8);
        return onMatch(options, event -> LogEvent.of(event).formatted().text().contains(text));
    }

    private static Filter levelRange(Options options) {
        Level min = options.get("min", Level.class, Level.ALL);
        Level max = options.get("max", Level.class, Level.OFF);
        if (!max.isAtLeast(min)) {
            options.reject("max", "is below min (" + min + "), so no event could pass");
        }
        Decision inRange = acceptsOnMatch(options) ? Decision.ACCEPT : Decision.NEUTRAL;
        return event -> event.level().isAtLeast(min) && max.isAtLeast(event.level()) ? inRange : Decision.DENY;
    }

    private static Filter onMatch(Options options, Predicate<Event> matches) {
        Decision decision = acceptsOnMatch(options) ? Decision.ACCEPT : Decision.DENY;
        return event -> matches.test(event) ? decision : Decision.NEUTRAL;
    }

    private static boolean acceptsOnMatch(Options options) {
        return options.get("accept-on-match", Boolean.class, true);
    }
}
