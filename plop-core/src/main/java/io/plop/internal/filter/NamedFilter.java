package io.plop.internal.filter;

import io.plop.Filter;
import io.plop.Level;
import io.plop.internal.config.Components;
import io.plop.internal.config.Section;
import io.plop.internal.event.LogEvent;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/**
 * A filter as it was configured.
 *
 * @param source the setting that declares it
 */
public record NamedFilter(String type, String source, Filter filter) {
    public static List<NamedFilter> makeAll(Components components, Section list) {
        return list.filledItems().stream()
                .flatMap(each -> components.make(Filter.class, each).stream()
                        .map(filter -> new NamedFilter(Components.typeName(each), each.source(), filter)))
                .toList();
    }

    /** What it says to every event of that logger and level; empty if that depends on more. */
    public Optional<Filter.Decision> foresee(String logger, Level level) {
        return Filters.isForeseeable(filter)
                ? Optional.of(filter.decide(LogEvent.notice(Clock.systemUTC(), logger, level, "")))
                : Optional.empty();
    }

    public boolean mayDeny() {
        return !(filter instanceof Match match)
                || match.onMatch() == Filter.Decision.DENY
                || match.onMismatch() == Filter.Decision.DENY;
    }
}
