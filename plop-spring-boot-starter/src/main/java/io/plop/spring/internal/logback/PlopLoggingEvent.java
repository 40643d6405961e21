package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.CallerData;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import io.plop.internal.engine.BridgedCalls;
import io.plop.internal.event.LogEvent;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.KeyValuePair;

/** A masked event of Plop's as Logback's appenders get it. They may keep it, so it has all but its caller at once. */
final class PlopLoggingEvent extends LoggingEvent {
    private final String formatted;
    private final int callerDepth;
    private volatile @Nullable Thread appendingThread;
    private volatile @Nullable LogEvent source;

    private PlopLoggingEvent(LogEvent event, Logger logger) {
        super(Logger.FQCN, logger, Levels.ofEvent(event.level()), event.template(), null, null);
        this.formatted = event.message();
        this.callerDepth = logger.getLoggerContext().getMaxCallerDataDepth();
        this.appendingThread = Thread.currentThread();
        this.source = event;
        setInstant(event.time());
        setThreadName(event.threadName());
        setMDCPropertyMap(event.mdc());
        event.markers().forEach(this::addMarker);
        if (event.argumentCount() > 0) {
            setArgumentArray(IntStream.range(0, event.argumentCount())
                    .mapToObj(event::argument)
                    .toArray());
        }
        event.pairs().forEach((key, value) -> addKeyValuePair(new KeyValuePair(key, value)));
        Throwable throwable = event.throwable();
        if (throwable != null) {
            setThrowableProxy(StandInProxy.of(new ThrowableProxy(throwable)));
        }
    }

    static void append(LogEvent event, Logger logger) {
        PlopLoggingEvent own = new PlopLoggingEvent(event, logger);
        try {
            logger.callAppenders(own);
        } finally {
            own.source = null;
            own.appendingThread = null;
        }
    }

    @Override
    public String getFormattedMessage() {
        return formatted;
    }

    @Override
    public StackTraceElement[] getCallerData() {
        LogEvent event = source;
        if (!hasCallerData() && event != null && Thread.currentThread().equals(appendingThread)) {
            setCallerData(event.origin().callers(callerDepth).toArray(StackTraceElement[]::new));
        }
        return hasCallerData() ? super.getCallerData() : CallerData.EMPTY_CALLER_DATA_ARRAY;
    }

    /** Gives the stand-in for a masked throwable, and for its causes, the original's class name. */
    private static final class StandInProxy extends ThrowableProxy {
        private final ThrowableProxy proxy;
        private final String type;

        private StandInProxy(ThrowableProxy proxy, String type) {
            super(proxy.getThrowable());
            this.proxy = proxy;
            this.type = type;
        }

        static ThrowableProxy of(ThrowableProxy proxy) {
            String type = BridgedCalls.originalClassName(proxy.getThrowable());
            return type != null && !proxy.isCyclic() ? new StandInProxy(proxy, type) : proxy;
        }

        @Override
        public String getClassName() {
            return type;
        }

        @Override
        public int getCommonFrames() {
            return proxy.getCommonFrames();
        }

        @Override
        public @Nullable IThrowableProxy getCause() {
            return proxy.getCause() instanceof ThrowableProxy cause ? of(cause) : null;
        }

        @Override
        public IThrowableProxy[] getSuppressed() {
            return Stream.of(proxy.getSuppressed())
                    .map(each -> of((ThrowableProxy) each))
                    .toArray(IThrowableProxy[]::new);
        }
    }
}
