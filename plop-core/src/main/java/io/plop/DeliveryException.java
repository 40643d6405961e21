package io.plop;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells Plop why an appender behind a queue could not deliver, and so what to do next. Plop shows its message to the user. */
public final class DeliveryException extends IOException {
    private static final long serialVersionUID = 1L;

    private final Kind kind;
    private final Duration retryAfter;

    /** What is at fault. */
    public enum Kind {
        /** The destination is down or busy. The events are kept, and sent again within seconds. */
        TEMPORARY,

        /**
         * An event will never be accepted, or the batch is too large. The events are sent again in smaller batches, and
         * one that is rejected alone is counted as failed.
         */
        REJECTED,

        /** Nothing will be accepted until someone corrects a password or the like. The events are kept, and rarely sent again. */
        MISCONFIGURED
    }

    public DeliveryException(Kind kind, String message) {
        this(kind, message, null);
    }

    public DeliveryException(Kind kind, String message, @Nullable Throwable cause) {
        this(kind, message, cause, Duration.ZERO);
    }

    /** @param retryAfter the least pause before events that are kept are sent again. Plop waits at most 5 minutes */
    public DeliveryException(Kind kind, String message, @Nullable Throwable cause, Duration retryAfter) {
        super(message, cause);
        this.kind = Objects.requireNonNull(kind, "kind");
        this.retryAfter = retryAfter.isNegative() ? Duration.ZERO : retryAfter;
    }

    public Kind kind() {
        return kind;
    }

    /** Zero if the destination has asked for no pause. */
    public Duration retryAfter() {
        return retryAfter;
    }
}
