package io.plop;

import org.jspecify.annotations.Nullable;

/**
 * Thrown by a log call whose event an appender with {@code required: true} could not take. The other appenders have had
 * the event.
 */
public final class RequiredAppenderException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RequiredAppenderException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
