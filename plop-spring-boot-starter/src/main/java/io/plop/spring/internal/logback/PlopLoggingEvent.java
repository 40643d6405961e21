package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.CallerData;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import io.plop.internal.event.LogEvent;
import io.plop.spring.internal.otel.JavaAgent;
import io.plop.spring.internal.structured.MaskedCall;
import io.plop.spring.internal.structured.MaskedThrowableProxy;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.KeyValuePair;

/** A masked event of Plop's as Logback's appenders get it. They may keep it, so it has all but its caller at once. */
final class PlopLoggingEvent extends LoggingEvent {
    /** How many frames of the packages that code has named as frameworks may lie above the caller. */
    private static final int MOST_FRAMEWORK_FRAMES = 64;

    private final String formatted;
    private final LoggerContext context;
    private volatile @Nullable Thread appendingThread;
    private volatile @Nullable LogEvent source;
    private boolean denied;

    private PlopLoggingEvent(LogEvent event, Logger logger) {
        super(Logger.FQCN, logger, Levels.ofEvent(event.level()), event.template(), null, null);
        this.formatted = event.message();
        this.context = logger.getLoggerContext();
        this.appendingThread = Thread.currentThread();
        this.source = event;
        setInstant(event.time());
        setThreadName(event.threadName());
        setMDCPropertyMap(event.mdc());
        MaskedCall.markers(event).forEach(this::addMarker);
        if (event.argumentCount() > 0) {
            setArgumentArray(MaskedCall.arguments(event));
        }
        MaskedCall.forEachPair(event, (key, value) -> addKeyValuePair(new KeyValuePair(key, value)));
        Throwable throwable = event.throwable();
        if (throwable != null) {
            ThrowableProxy proxy = MaskedThrowableProxy.of(throwable);
            if (context.isPackagingDataEnabled()) {
                proxy.calculatePackagingData();
            }
            setThrowableProxy(proxy);
        }
    }

    /** Returns false if a filter on the {@link Forwarder} has denied it. */
    static boolean append(LogEvent event, Logger logger) {
        PlopLoggingEvent own = new PlopLoggingEvent(event, logger);
        try {
            JavaAgent.exporting(() -> logger.callAppenders(own));
            return !own.denied;
        } finally {
            own.source = null;
            own.appendingThread = null;
        }
    }

    /** A verdict from another thread comes too late. */
    void setDenied(boolean denied) {
        if (Thread.currentThread().equals(appendingThread)) {
            this.denied = denied;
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
            List<String> frameworks = context.getFrameworkPackages();
            int depth = context.getMaxCallerDataDepth();
            setCallerData(event.origin().callers(frameworks.isEmpty() ? depth : depth + MOST_FRAMEWORK_FRAMES).stream()
                    .dropWhile(frame -> frameworks.stream().anyMatch(frame.getClassName()::startsWith))
                    .limit(depth)
                    .toArray(StackTraceElement[]::new));
        }
        return hasCallerData() ? super.getCallerData() : CallerData.EMPTY_CALLER_DATA_ARRAY;
    }
}
