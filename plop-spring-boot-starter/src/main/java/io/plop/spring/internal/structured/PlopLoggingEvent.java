package io.plop.spring.internal.structured;

import ch.qos.logback.classic.ClassicConstants;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.pattern.ThrowableProxyConverter;
import ch.qos.logback.classic.spi.CallerData;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggerContextVO;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import io.plop.Event;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.factory.Events;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.KeyValuePair;
import org.springframework.boot.util.Instantiator;

/** A masked event of Plop's in Logback's form. An appender may keep it, so it has all but its caller at once. */
public final class PlopLoggingEvent extends LoggingEvent {
    /** How many frames of the packages that code has named as frameworks may lie above the caller. */
    private static final int MOST_FRAMEWORK_FRAMES = 64;

    private static final LoggerContextVO NO_CONTEXT = new LoggerContextVO("default", Map.of(), Events.STARTED);

    private final String formatted;
    private final List<String> frameworks;
    private final int callerDepth;
    private volatile @Nullable Thread appendingThread;
    private volatile @Nullable DetailedEvent source;
    private boolean denied;

    /** For the appenders of that logger. */
    private PlopLoggingEvent(DetailedEvent event, Logger logger) {
        super(Logger.FQCN, logger, Levels.ofEvent(event.level()), event.template(), null, null);
        LoggerContext context = logger.getLoggerContext();
        this.formatted = event.message();
        this.frameworks = context.getFrameworkPackages();
        this.callerDepth = context.getMaxCallerDataDepth();
        copy(event);
        MaskedCall.forEachPair(event, (key, value) -> addKeyValuePair(new KeyValuePair(key, value)));
        if (context.isPackagingDataEnabled() && getThrowableProxy() instanceof ThrowableProxy proxy) {
            proxy.calculatePackagingData();
        }
    }

    /** For Boot's formatters and customizers, which get all of the event's fields as pairs. */
    private PlopLoggingEvent(DetailedEvent event) {
        this.formatted = event.message();
        this.frameworks = List.of();
        this.callerDepth = ClassicConstants.DEFAULT_MAX_CALLEDER_DATA_DEPTH;
        setLevel(Levels.ofEvent(event.level()));
        setLoggerName(event.loggerName());
        setMessage(event.template());
        setLoggerContextRemoteView(NO_CONTEXT);
        copy(event);
        event.fields().forEach((key, value) -> addKeyValuePair(new KeyValuePair(key, value)));
    }

    private void copy(DetailedEvent event) {
        appendingThread = Thread.currentThread();
        source = event;
        setInstant(event.time());
        setThreadName(event.threadName());
        setMDCPropertyMap(event.mdc());
        MaskedCall.markers(event).forEach(this::addMarker);
        if (event.argumentCount() > 0) {
            setArgumentArray(MaskedCall.arguments(event));
        }
        Throwable throwable = event.throwable();
        if (throwable != null) {
            setThrowableProxy(MaskedThrowableProxy.of(throwable));
        }
    }

    /** This and the next three methods have none of Logback's types in their signatures, so their callers load without it. */
    public static Object of(Event event) {
        return new PlopLoggingEvent(Events.detailed(event));
    }

    /** The way back from {@link #of}. */
    public static Event source(Object event) {
        return Objects.requireNonNull(((PlopLoggingEvent) event).source);
    }

    public static Class<?> type() {
        return ILoggingEvent.class;
    }

    /** What Boot offers to a formatter's constructor under Logback. */
    public static void offer(Instantiator.AvailableParameters parameters) {
        ThrowableProxyConverter converter = new ThrowableProxyConverter();
        converter.start();
        parameters.add(ThrowableProxyConverter.class, converter);
    }

    /** Has the executor call the appenders. Returns false if a filter on the {@code Forwarder} has denied it. */
    public static boolean append(DetailedEvent event, Logger logger, Executor onThisThread) {
        PlopLoggingEvent own = new PlopLoggingEvent(event, logger);
        try {
            onThisThread.execute(() -> logger.callAppenders(own));
            return !own.denied;
        } finally {
            own.source = null;
            own.appendingThread = null;
        }
    }

    /** A verdict from another thread comes too late. */
    public void setDenied(boolean denied) {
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
        DetailedEvent event = source;
        if (!hasCallerData() && event != null && Thread.currentThread().equals(appendingThread)) {

            setCallerData(
                    event.callers(frameworks.isEmpty() ? callerDepth : callerDepth + MOST_FRAMEWORK_FRAMES).stream()
                            .dropWhile(frame -> frameworks.stream().anyMatch(frame.getClassName()::startsWith))
                            .limit(callerDepth)
                            .toArray(StackTraceElement[]::new));
        }
        return hasCallerData() ? super.getCallerData() : CallerData.EMPTY_CALLER_DATA_ARRAY;
    }
}
