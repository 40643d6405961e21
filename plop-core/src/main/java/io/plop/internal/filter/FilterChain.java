package io.plop.internal.filter;

import io.plop.Filter;
import io.plop.Filter.Decision;
import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.status.Status;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Asks filters in order. One that throws has no say, so the event is not lost through it. */
public final class FilterChain {

    private final Filter[] filters;
    private final Status status;

    public FilterChain(List<NamedFilter> filters, Status status) {
        this(filters.stream().map(NamedFilter::filter).toArray(Filter[]::new), status);
    }

    private FilterChain(Filter[] filters, Status status) {
        this.filters = filters;
        this.status = status;
    }

    public boolean isEmpty() {
        return filters.length == 0;
    }

    /** Whether the filters that look at nothing else deny events of that logger and level. */
    public boolean denies(String logger, Level level) {
        return Arrays.stream(filters)
                        .filter(Filters::isForeseeable)
                        .map(filter -> foresee(filter, logger, level))
                        .filter(decision -> decision != Decision.NEUTRAL)
                        .findFirst()
                        .orElse(Decision.NEUTRAL)
                == Decision.DENY;
    }

    /** This chain, in which the filters that look only at the logger and the level take each event to have that level. */
    public FilterChain assuming(Level level) {
        return new FilterChain(
                Arrays.stream(filters)
                        .<Filter>map(filter -> Filters.isForeseeable(filter)
                                ? event -> foresee(filter, event.loggerName(), level)
                                : filter)
                        .toArray(Filter[]::new),
                status);
    }

    private static Decision foresee(Filter filter, String logger, Level level) {
        return filter.decide(LogEvent.notice(Clock.systemUTC(), logger, level, ""));
    }

    /** A filter that holds events back logs a notice later. That goes through the filters behind it, and then to {@code onward}. */
    public boolean passes(LogEvent event, Consumer<LogEvent> onward) {
        return filters.length == 0 || passes(event, 0, onward);
    }

    private Consumer<LogEvent> resuming(int from, Consumer<LogEvent> onward) {
        return notice -> {
            if (passes(notice, from, onward)) {
                onward.accept(notice);
            }
        };
    }

    private boolean passes(LogEvent event, int from, Consumer<LogEvent> onward) {
        for (int i = from; i < filters.length; i++) {
            Filter filter = filters[i];
            try {
                Decision decision = filter instanceof FloodFilter flood
                        ? flood.decide(event, resuming(i + 1, onward))
                        : filter.decide(event);
                if (decision == Decision.ACCEPT || decision == Decision.DENY) {
                    return decision == Decision.ACCEPT;
                }
            } catch (Throwable failure) {
                status.report("filter " + filter.getClass().getName() + " failed and was passed over", failure);
            }
        }
        return true;
    }
}
