package io.plop.spring.internal.bridge;

import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.logging.log4j.message.MessageFactory;
import org.apache.logging.log4j.spi.ExtendedLogger;
import org.apache.logging.log4j.spi.LoggerContext;
import org.apache.logging.log4j.spi.LoggerContextFactory;
import org.apache.logging.slf4j.SLF4JLogger;
import org.apache.logging.slf4j.SLF4JLoggerContext;
import org.apache.logging.slf4j.SLF4JLoggerContextFactory;
import org.apache.logging.slf4j.SLF4JProvider;
import org.jspecify.annotations.Nullable;

/** Comes just before log4j-to-slf4j. Without that jar this class cannot be loaded, and the Log4j API passes it over. */
public final class Log4jProvider extends SLF4JProvider {
    private final LoggerContextFactory factory = new Factory();

    @Override
    public Integer getPriority() {
        return super.getPriority() + 1;
    }

    @Override
    public LoggerContextFactory getLoggerContextFactory() {
        return factory;
    }

    /** Log4j keeps its providers in a set, where this one would else equal the one that it extends. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Log4jProvider;
    }

    @Override
    public int hashCode() {
        return Log4jProvider.class.getName().hashCode();
    }

    private static final class Factory extends SLF4JLoggerContextFactory {
        private final LoggerContext context = new Context();

        @Override
        public LoggerContext getContext(String caller, ClassLoader loader, Object external, boolean current) {
            return context;
        }

        @Override
        public LoggerContext getContext(
                String caller, ClassLoader loader, Object external, boolean current, URI configuration, String name) {
            return context;
        }
    }

    private static final class Context extends SLF4JLoggerContext {
        private final Map<ExtendedLogger, ExtendedLogger> masking = new ConcurrentHashMap<>();

        @Override
        public ExtendedLogger getLogger(String name) {
            return getLogger(name, null);
        }

        @Override
        public ExtendedLogger getLogger(String name, @Nullable MessageFactory messages) {
            Log4jBackend.refuseAsSlf4jProvider();
            return masking.computeIfAbsent(
                    super.getLogger(name, messages), plain -> new Log4jLogger((SLF4JLogger) plain));
        }
    }
}
