package io.plop.spring.internal.structured;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.pattern.ThrowableProxyConverter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggerContextVO;
import ch.qos.logback.classic.spi.LoggingEvent;
import io.plop.Event;
import io.plop.internal.event.LogEvent;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.event.KeyValuePair;
import org.springframework.boot.util.Instantiator;

/** A masked event in Logback's form. Its message has its arguments filled in already. */
final class LogbackEvent extends LoggingEvent {
    private static final LoggerContextVO CONTEXT = new LoggerContextVO("default", Map.of(), LogEvent.STARTED);

    private final Event source;

    private LogbackEvent(Event source) {
        this.source = source;
    }

    static Object of(Event source) {
        LogbackEvent event = new LogbackEvent(source);
        event.setInstant(source.time());
        event.setLevel(
                switch (source.level()) {
                    case ALL, TRACE -> Level.TRACE;
                    case DEBUG -> Level.DEBUG;
                    case INFO, NOTICE -> Level.INFO;
                    case WARN -> Level.WARN;
                    default -> Level.ERROR;
                });
        event.setLoggerName(source.loggerName());
        event.setThreadName(source.threadName());
        event.setMessage(source.message());
        event.setMDCPropertyMap(source.mdc());
        event.setLoggerContextRemoteView(CONTEXT);
        MaskedCall.markers(LogEvent.of(source)).forEach(event::addMarker);
        source.fields().forEach((key, value) -> event.addKeyValuePair(new KeyValuePair(key, value)));
        Throwable throwable = source.throwable();
        if (throwable != null) {
            event.setThrowableProxy(MaskedThrowableProxy.of(throwable));
        }
        return event;
    }

    static Event source(Object event) {
        return ((LogbackEvent) event).source;
    }

    static Class<?> type() {
        return ILoggingEvent.class;
    }

    /** What Boot offers to a formatter's constructor under Logback. */
    static void offer(Instantiator.AvailableParameters parameters) {
        ThrowableProxyConverter converter = new ThrowableProxyConverter();
        converter.start();
        parameters.add(ThrowableProxyConverter.class, converter);
    }

    @Override
    public StackTraceElement[] getCallerData() {
        return Stream.ofNullable(source.caller()).toArray(StackTraceElement[]::new);
    }
}
