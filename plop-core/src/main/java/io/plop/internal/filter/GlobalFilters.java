package io.plop.internal.filter;

import io.plop.Filter.Decision;
import io.plop.Level;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Marker;

/** Those of {@code plop.filters} that need no message, and so can overrule a logger's level and answer {@code isDebugEnabled}. */
public final class GlobalFilters {
    private final Match[] matches;
    private final boolean mayAccept;

    public GlobalFilters(List<NamedFilter> filters) {
        matches = filters.stream()
                .map(NamedFilter::filter)
                .filter(filter -> filter instanceof Match match && match.needs() != Match.Needs.MESSAGE)
                .toArray(Match[]::new);
        mayAccept = Stream.of(matches)
                .anyMatch(match -> match.onMatch() == Decision.ACCEPT || match.onMismatch() == Decision.ACCEPT);
    }

    public boolean mayAccept() {
        return mayAccept;
    }

    public Decision foresee(Level level, List<Marker> markers, String[] mdc) {
        for (Match match : matches) {
            Decision decision = match.decide(level, markers, mdc, null);
            if (decision != Decision.NEUTRAL) {
                return decision;
            }
        }
        return Decision.NEUTRAL;
    }
}
