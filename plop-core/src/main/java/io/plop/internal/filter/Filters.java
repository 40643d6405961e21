package io.plop.internal.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Event;
import io.plop.Filter;
import io.plop.Filter.Decision;
import io.plop.Level;
import io.plop.Options;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.internal.spi.settings.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.slf4j.Marker;

/** The built-in filters, by type. */
public final class Filters {

    private Filters() {}

    /** Looks only at the logger and the level, so that it can be asked ahead of any event. */
    private interface Foreseeable extends Filter {}

    static boolean isForeseeable(Filter filter) {
        return filter instanceof Foreseeable || (filter instanceof Match match && match.needs() == Match.Needs.LEVEL);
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
        Level wanted = options.require("level", Level.class);
        return match(options, Match.Needs.LEVEL, (level, markers, mdc, message) -> level == wanted);
    }

    private static Filter stringMatch(Options options) {
        byte[] text = options.require("text", String.class).getBytes(UTF_8);
        return match(
                options,
                Match.Needs.MESSAGE,
                (level, markers, mdc, message) -> message != null && message.contains(text));
    }

    private static Filter marker(Options options) {
        List<String> names = new ArrayList<>(options.list("markers", String.class));
        if (names.isEmpty() || options.find("marker", String.class).isPresent()) {
            names.add(options.require("marker", String.class));
        }
        return match(options, Match.Needs.CONTEXT, (level, markers, mdc, message) -> hasAny(markers, names));
    }

    /** Whether one of the markers has one of the names, or refers to one that has. */
    @SuppressWarnings("deprecation") // Markers that refer to others are on their way out, but still in use.
    public static boolean hasAny(List<Marker> markers, List<String> names) {
        return !markers.isEmpty()
                && markers.stream().anyMatch(marker -> names.stream().anyMatch(marker::contains));
    }

    private static Filter mdc(Options options) {
        String key = options.require("key", String.class);
        String wanted = options.find("value", String.class).orElse(null);
        return match(options, Match.Needs.CONTEXT, (level, markers, mdc, message) -> {
            String value = Mdc.valueOf(mdc, key);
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
        Level usual = options.require("level", Level.class);
        String key = options.get("key", String.class, "");
        Map<String, Level> byValue = new HashMap<>();
        options.map("levels").forEach((value, level) -> {
            try {
                byValue.put(value, Values.convert(level, Level.class));
            } catch (IllegalArgumentException wrong) {
                options.reject("levels", "'" + level + "' " + wrong.getMessage());
            }
        });
        if (key.isEmpty() && !byValue.isEmpty()) {
            options.reject("levels", "needs 'key', the MDC key whose values these are");
        }
        return new Match(
                key.isEmpty() ? Match.Needs.LEVEL : Match.Needs.CONTEXT,
                (level, markers, mdc, message) ->
                        level.isAtLeast(key.isEmpty() ? usual : byValue.getOrDefault(Mdc.valueOf(mdc, key), usual)),
                options.get("on-match", Decision.class, Decision.NEUTRAL),
                options.get("on-mismatch", Decision.class, Decision.DENY));
    }

    private static Filter name(Options options) {
        String name = LoggerNames.withoutWildcard(options.get("name", String.class, ""));
        boolean all = name.equals(LoggerNames.ROOT);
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

        if (inner instanceof Match match
                && match.onMatch() == Decision.ACCEPT
                && match.onMismatch() == Decision.NEUTRAL) {
            return new Match(match.needs(), match.test(), Decision.DENY, Decision.NEUTRAL);
        }
        Foreseeable opposite = only(event -> inner.decide(event) == Decision.DENY);
        return isForeseeable(inner) ? opposite : event -> opposite.decide(event);
    }

    /** Denies what fails the test, and leaves the rest to the next filter. */
    private static Foreseeable only(Predicate<Event> passes) {
        return event -> passes.test(event) ? Decision.NEUTRAL : Decision.DENY;
    }

    private static Filter match(Options options, Match.Needs needs, Match.Test test) {
        Optional<Decision> onMatch = options.find("on-match", Decision.class);
        if (onMatch.isPresent()
                && options.find("accept-on-match", Boolean.class).isPresent()) {
            options.reject("accept-on-match", "says what on-match says; keep one of them");
        }
        return new Match(
                needs,
                test,
                onMatch.orElse(acceptsOnMatch(options) ? Decision.ACCEPT : Decision.DENY),
                options.get("on-mismatch", Decision.class, Decision.NEUTRAL));
    }

    private static boolean acceptsOnMatch(Options options) {
        return options.get("accept-on-match", Boolean.class, true);
    }
}
