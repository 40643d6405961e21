package io.plop.spring.internal.bridge;

import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** Takes the records of {@code java.util.logging}, and with them those of {@code System.Logger}. */
public final class JulHandler extends SLF4JBridgeHandler {
    @Override
    public void publish(@Nullable LogRecord record) {
        super.publish(record == null || record.getParameters() == null ? record : masked(record));
    }

    /** Other handlers get the record too, so it is not changed. */
    private static LogRecord masked(LogRecord record) {
        // MessageFormat does not open an array.
        @Nullable
        Object[] parameters = Arguments.maskedBy(
                record.getMessage(),
                Arguments.masked(
                        record.getParameters(), value -> value.getClass().isArray()));
        if (parameters == record.getParameters()) {
            return record;
        }
        LogRecord copy = new LogRecord(record.getLevel(), record.getMessage());
        copy.setLoggerName(record.getLoggerName());
        copy.setResourceBundle(record.getResourceBundle());
        copy.setThrown(record.getThrown());
        copy.setParameters(parameters);
        return copy;
    }
}
