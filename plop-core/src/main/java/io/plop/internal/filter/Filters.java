package io.plop.internal.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Event;
import io.plop.Filter;
import io.plop.Filter.Decision;
import io.plop.Level;
import io.plop.Logger;
import io.plop.Options;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Mdc;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** The built-in filters, by type. */
public final class Filters {

    private Filters() {}

    /** Accepts or denies what matches, and has no say on the rest. */
    private record Match(Predicate<LogEvent> matches, Decision onMatch, boolean foreseeable) implements Filter {
        @Override
        public Decision decide(Event event) {
            return matches.test(LogEvent.of(event)) ? onMatch : Decision.NEUTRAL;
        }
    }

    /** Looks only at the logger and the level, so that it can be asked ahead of any event. */
    private interface Foreseeable extends Filter {}

    static boolean isForeseeable(Filter filter) {
        return filter instanceof Foreseeable || (filter instanceof Match match && match.foreseeable());
    }

    public static Map<String, Function<Options, Filter>> types(FloodFilters floods) {
        return Map.ofEntries(
                Map.entry("deny-all", options -> only(event -> false)),
                Map.entry("level-match", Filters::levelMatch),
                Map.entry("level-range", Filters::levelRange),
                Map.entry("string-match", Filters::stringMatch),
                Map.entry("marker", Filters::marker),
                Map.entry("mdc", Filters::mdc),
                Map.entry("level", Filters::level),
                Map.entry("name", Filters::name),
                Map.entry("not", Filters::not),
                Map.entry("repeat", options -> FloodFilter.repeat(options, floods)),
                Map.entry("rate-limit", options -> FloodFilter.rateLimit(options, floods)));
    }

    private static Filter levelMatch(Options options) {
        Level level = options.require("level", Level.class);
        return new Match(event -> event.level() == level, onMatch(options), true);
    }

    private static Filter stringMatch(Options options) {
        byte[] text = options.require("text", String.class).getBytes(UTF_8);
        return match(options, event -> event.formatted().text().contains(text));
    }

    @SuppressWarnings("deprecation") // Markers that refer to others are on their way out, but still in use.
    private static Filter marker(Options options) {
        String name = options.require("marker", String.class);
        return match(
                options,
                event -> !event.markers().isEmpty()
                        && event.markers().stream().anyMatch(marker -> marker.contains(name)));
    }

    private static Filter mdc(Options options) {
        String key = options.require("key", String.class);
        String wanted = options.find("value", String.class).orElse(null);
        return match(options, event -> {
            String value = Mdc.valueOf(event.mdcEntries(), key);
            return value != null && (wanted == null || wanted.equals(value));
        });
    }

    private static Foreseeable levelRange(Options options) {
        Level min = options.get("min", Level.class, Level.ALL);
        Level max = options.get("max", Level.class, Level.OFF);
        if (!max.isAtLeast(min)) {
            options.reject("max", "is below min (" + min + "), so no event could pass");
        }
        Decision inRange = acceptsOnMatch(options) ? Decision.ACCEPT : Decision.NEUTRAL;
        return event -> event.level().isAtLeast(min) && max.isAtLeast(event.level()) ? inRange : Decision.DENY;
    }

    private static Filter level(Options options) {
        Level level = options.require("level", Level.class);
        return only(event -> event.level().isAtLeast(level));
    }

    private static Filter name(Options options) {
        String name = options.get("name", String.class, "");
        boolean all = name.isEmpty() || name.equalsIgnoreCase(Logger.ROOT_LOGGER_NAME);
        return only(event -> {
            String logger = event.loggerName();
            return all
                    || logger.equals(name)
                    || (logger.startsWith(name) && ".$#".indexOf(logger.charAt(name.length())) >= 0);
        });
    }

    /** Passes what the inner filter rejects. One that can only accept is taken to reject whatever it does not. */
    private static Filter not(Options options) {
        Filter inner = options.require("filter", Filter.class);

        if (inner instanceof Match match && match.onMatch() == Decision.ACCEPT) {
            return new Match(match.matches(), Decision.DENY, match.foreseeable());
        }
        Foreseeable opposite = only(event -> inner.decide(event) == Decision.DENY);
        return isForeseeable(inner) ? opposite : event -> opposite.decide(event);
    }

    /** Denies what fails the test, and leaves the rest to the next filter. */
    private static Foreseeable only(Predicate<Event> passes) {
        return event -> passes.test(event) ? Decision.NEUTRAL : Decision.DENY;
    }

    private static Filter match(Options options, Predicate<LogEvent> matches) {
        return new Match(matches, onMatch(options), false);
    }

    private static Decision onMatch(Options options) {
        return acceptsOnMatch(options) ? Decision.ACCEPT : Decision.DENY;
    }

    private static boolean acceptsOnMatch(Options options) {
        return options.get("accept-on-match", Boolean.class, true);
    }
}
