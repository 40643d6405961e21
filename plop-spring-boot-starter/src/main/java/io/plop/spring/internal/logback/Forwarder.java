package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import ch.qos.logback.core.spi.FilterReply;
import io.plop.internal.engine.BridgedCalls;
import io.plop.internal.engine.Engine;
import io.plop.spring.internal.otel.JavaAgent;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** The appender that leads from one of Logback's loggers to all of Plop's appenders. */
final class Forwarder extends UnsynchronizedAppenderBase<ILoggingEvent> {
    /** The class that the application called. Logback has no getter for it, and its own way to the caller is slow. */
    private static final @Nullable VarHandle BOUNDARY = findBoundary();

    private final Logger owner;
    private final BridgedCalls calls;

    Forwarder(Logger owner, Engine engine) {
        this.owner = owner;
        this.calls = new BridgedCalls(engine);
        setName("plop");
        setContext(owner.getLoggerContext());
    }

    private static @Nullable VarHandle findBoundary() {
        try {
            return MethodHandles.privateLookupIn(LoggingEvent.class, MethodHandles.lookup())
                    .findVarHandle(LoggingEvent.class, "fqnOfLoggerClass", String.class);
        } catch (ReflectiveOperationException | SecurityException onTheModulePath) {
            return null;
        }
    }

    /** Of those on an event's way, only the one at its end counts. */
    private boolean isLast() {
        return !owner.isAdditive() || owner.getName().equals(Logger.ROOT_LOGGER_NAME);
    }

    /** Without the base class's guard, which would drop what a {@code toString} logs. */
    @Override
    public void doAppend(ILoggingEvent event) {
        if (!(event instanceof PlopLoggingEvent) && isLast() && getFilterChainDecision(event) != FilterReply.DENY) {
            append(event);
        }
    }

    @Override
    protected void append(ILoggingEvent event) {
        // A wrapper or the agent may have added to the event's MDC, and a wrapper may call on another thread.
        boolean handled = JavaAgent.IS_RUNNING || !owner.isAttached(this);
        calls.appended(
                event.getLoggerName(),
                Levels.toPlop(event.getLevel()),
                event.getMarkerList(),
                event.getKeyValuePairs(),
                event.getMessage(),
                event.getArgumentArray(),
                event.getThrowableProxy() instanceof ThrowableProxy proxy ? proxy.getThrowable() : null,
                BOUNDARY != null && event instanceof LoggingEvent own ? (String) BOUNDARY.get(own) : null,
                handled
                        ? new BridgedCalls.Context(
                                event.getTimeStamp(), event.getThreadName(), event.getMDCPropertyMap())
                        : null);
    }
}
