package io.plop.spring.internal.system;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import ch.qos.logback.core.spi.FilterReply;
import io.plop.Logger;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.event.context.Mdc;
import org.slf4j.ILoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.event.DefaultLoggingEvent;
import org.slf4j.spi.LoggingEventAware;

/** For when SLF4J has chosen Logback: Logback then asks Plop for levels and passes every event on. */
final class LogbackBridge {
    private static final String NAME = "plop";

    private LogbackBridge() {}

    static synchronized void install(ILoggerFactory factory) {
        LoggerContext logback = (LoggerContext) factory;
        ch.qos.logback.classic.Logger root = logback.getLogger(Logger.ROOT_LOGGER_NAME);
        if (root.getAppender(NAME) != null) {
            return;
        }
        logback.reset();
        Mdc.readFrom(MDC.getMDCAdapter());
        Levels levels = new Levels();
        levels.start();
        logback.addTurboFilter(levels);
        Forwarder forwarder = new Forwarder();
        forwarder.setName(NAME);
        forwarder.start();
        root.addAppender(forwarder);
        root.setLevel(ch.qos.logback.classic.Level.TRACE);
    }

    private static org.slf4j.event.Level toSlf4j(ch.qos.logback.classic.Level level) {
        return switch (level.toInt()) {
            case ch.qos.logback.classic.Level.ERROR_INT -> org.slf4j.event.Level.ERROR;
            case ch.qos.logback.classic.Level.WARN_INT -> org.slf4j.event.Level.WARN;
            case ch.qos.logback.classic.Level.INFO_INT -> org.slf4j.event.Level.INFO;
            case ch.qos.logback.classic.Level.DEBUG_INT -> org.slf4j.event.Level.DEBUG;
            default -> org.slf4j.event.Level.TRACE;
        };
    }

    private static final class Levels extends TurboFilter {
        @Override
        public FilterReply decide(
                Marker marker,
                ch.qos.logback.classic.Logger logger,
                ch.qos.logback.classic.Level level,
                String format,
                Object[] arguments,
                Throwable throwable) {
            return Bootstrap.engine().logger(logger.getName()).isEnabledForLevel(toSlf4j(level))
                    ? FilterReply.ACCEPT
                    : FilterReply.DENY;
        }
    }

    private static final class Forwarder extends UnsynchronizedAppenderBase<ILoggingEvent> {

        /** Without the base class's guard, which would drop what a {@code toString} logs. */
        @Override
        public void doAppend(ILoggingEvent event) {
            append(event);
        }

        @Override
        protected void append(ILoggingEvent event) {
            Logger logger = Bootstrap.engine().logger(event.getLoggerName());
            DefaultLoggingEvent passed = new DefaultLoggingEvent(toSlf4j(event.getLevel()), logger);
            passed.setCallerBoundary(ch.qos.logback.classic.Logger.class.getName());
            passed.setMessage(event.getMessage());
            if (event.getArgumentArray() != null) {
                passed.addArguments(event.getArgumentArray());
            }
            if (event.getThrowableProxy() instanceof ThrowableProxy proxy) {
                passed.setThrowable(proxy.getThrowable());
            }
            if (event.getMarkerList() != null) {
                event.getMarkerList().forEach(passed::addMarker);
            }
            if (event.getKeyValuePairs() != null) {
                event.getKeyValuePairs().forEach(pair -> passed.addKeyValue(pair.key, pair.value));
            }
            ((LoggingEventAware) logger).log(passed);
        }
    }
}
