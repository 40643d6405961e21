package io.plop.internal.engine;

import io.plop.Logger;
import io.plop.internal.support.status.Status;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.spi.DefaultLoggingEventBuilder;
import org.slf4j.spi.LoggingEventBuilder;

/** SLF4J's fluent builder, except that a supplier which throws does not reach the caller. */
final class GuardedEventBuilder extends DefaultLoggingEventBuilder {
    private static final String FAILED = "[FAILED supplier]";

    private final Status status;

    GuardedEventBuilder(Logger logger, org.slf4j.event.Level level, Status status) {
        super(logger, level);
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

    private @Nullable Object guarded(@Nullable Supplier<?> supplier) {
        try {
            return supplier == null ? null : supplier.get();
        } catch (Throwable failure) {
            status.report("a supplier in a log call failed", failure);
            return FAILED;
        }
    }
}
