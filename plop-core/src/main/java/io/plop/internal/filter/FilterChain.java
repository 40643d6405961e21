package io.plop.internal.filter;

import io.plop.Event;
import io.plop.Filter;
import io.plop.Filter.Decision;
import io.plop.internal.status.Status;
import java.util.List;

/** Asks filters in order. One that throws has no say, so the event is not lost through it. */
public final class FilterChain {

    private final Filter[] filters;
    private final Status status;

    public FilterChain(List<Filter> filters, Status status) {
        this.filters = filters.toArray(Filter[]::new);
        this.status = status;
    }

    public boolean passes(Event event) {
        for (Filter filter : filters) {
            try {
                Decision decision = filter.decide(event);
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
