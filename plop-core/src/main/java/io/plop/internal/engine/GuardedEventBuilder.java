package io.plop.internal.engine;

import io.plop.Logger;
import io.plop.internal.spi.status.Status;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.LoggingEvent;
import org.slf4j.spi.DefaultLoggingEventBuilder;
import org.slf4j.spi.LoggingEventBuilder;

/** SLF4J's fluent builder, except that neither a supplier which throws nor a full heap or stack reaches the caller. */
final class GuardedEventBuilder extends DefaultLoggingEventBuilder {
    private static final String FAILED = "[FAILED supplier]";

    /** No constant, which the JVM would make only when it is first used, and so when there is no room for it. */
    private static final String NO_MEMORY = String.valueOf("lost an event for want of memory or stack");

    private final boolean required;
    private final Status status;

    /** @param required whether an appender must get the event, so that its loss does reach the caller */
    GuardedEventBuilder(Logger logger, org.slf4j.event.Level level, boolean required, Status status) {
        super(logger, level);
        this.required = required;
        this.status = status;
    }

    @Override
    public LoggingEventBuilder addArgument(Supplier<?> supplier) {
        return addArgument(guarded(supplier));
    }

    @Override
    public LoggingEventBuilder addKeyValue(String key, Supplier<Object> supplier) {
        return addKeyValue(key, guarded(supplier));
    }

    @Override
    public LoggingEventBuilder setMessage(Supplier<String> supplier) {
        return setMessage((String) guarded(supplier));
    }

    @Override
    public void log(Supplier<String> supplier) {
        log((String) guarded(supplier));
    }

    @Override
    public LoggingEventBuilder addArgument(@Nullable Object argument) {
        try {
            return super.addArgument(argument);
        } catch (OutOfMemoryError | StackOverflowError full) {
            return this;
        }
    }

    @Override
    public LoggingEventBuilder addKeyValue(String key, @Nullable Object value) {
        try {
            return super.addKeyValue(key, value);
        } catch (OutOfMemoryError | StackOverflowError full) {
            return this;
        }
    }

    @Override
    public LoggingEventBuilder addMarker(Marker marker) {
        try {
            return super.addMarker(marker);
        } catch (OutOfMemoryError | StackOverflowError full) {
            return this;
        }
    }

    @Override
    public void log(String message, @Nullable Object argument) {
        addArgument(argument).log(message);
    }

    @Override
    public void log(String message, @Nullable Object first, @Nullable Object second) {
        addArgument(first).addArgument(second).log(message);
    }

    @Override
    public void log(String message, @Nullable Object... arguments) {
        try {
            super.log(message, arguments);
        } catch (OutOfMemoryError | StackOverflowError full) {
            if (required) {
                throw full;
            }
            status.report(NO_MEMORY);
        }
    }

    @Override
    protected void log(LoggingEvent event) {
        try {
            super.log(event);
        } catch (OutOfMemoryError | StackOverflowError full) {
            if (required) {
                throw full;
            }
            status.report(NO_MEMORY);
        }
    }

    private @Nullable Object guarded(@Nullable Supplier<?> supplier) {
        try {
            return supplier == null ? null : supplier.get();
        } catch (Throwable failure) {
            status.report("a supplier in a log call failed", failure);
            return FAILED;
        }
    }
}
