package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import io.plop.RequiredAppenderException;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.engine.BridgedCalls;
import io.plop.spring.internal.structured.Levels;
import io.plop.spring.internal.structured.PlopLoggingEvent;

/**
 * Stands for all of Plop's appenders on one of Logback's loggers, so that code can cut them off or filter them. It passes
 * on the few events that {@link PlopTurboFilter} has not taken, such as one that code has made itself.
 */
final class Forwarder extends UnsynchronizedAppenderBase<ILoggingEvent> {
    private final Logger owner;
    private final BridgedCalls calls;
    private final Runnable whenBypassed;
    private volatile boolean filtered;

    Forwarder(Logger owner, Runnable whenBypassed) {
        this.owner = owner;
        this.calls = Backend.bridgedCalls();
        this.whenBypassed = whenBypassed;
        setName("plop");
        setContext(owner.getLoggerContext());
    }

    @Override
    public void addFilter(Filter<ILoggingEvent> filter) {
        filtered = true;
        super.addFilter(filter);
    }

    /** Whether it needs to see an event in Logback's form. */
    boolean isFiltered() {
        return filtered;
    }

    /** An event may pass several forwarders on its way to the root. Only the last one passes it on, so Plop gets it once. */
    private boolean isLast() {
        return !owner.isAdditive() || owner.getName().equals(Logger.ROOT_LOGGER_NAME);
    }

    /** Without the base class's guard against re-entry, which would drop what a {@code toString} logs. */
    @Override
    public void doAppend(ILoggingEvent event) {
        if (!isLast()) {
            return;
        }
        boolean denied = getFilterChainDecision(event) == FilterReply.DENY;
        if (event instanceof PlopLoggingEvent own) {
            own.setDenied(denied);
        } else if (!denied) {
            try {
                append(event);
            } catch (RequiredAppenderException refused) {
                // Behind a wrapper this may be a queue's thread, which the exception would end.
                if (owner.isAttached(this)) {
                    throw refused;
                }
            }
        }
    }

    @Override
    protected void append(ILoggingEvent event) {
        whenBypassed.run();
        calls.appended(
                event.getLoggerName(),
                Levels.toPlop(event.getLevel()),
                event.getMarkerList(),
                event.getKeyValuePairs(),
                event.getMessage(),
                event.getArgumentArray(),
                event.getThrowableProxy() instanceof ThrowableProxy proxy ? proxy.getThrowable() : null,
                // A wrapper may have added to the event's MDC, and may call on another thread.
                owner.isAttached(this)
                        ? null
                        : new BridgedCalls.Context(
                                event.getTimeStamp(), event.getThreadName(), event.getMDCPropertyMap()));
    }
}
