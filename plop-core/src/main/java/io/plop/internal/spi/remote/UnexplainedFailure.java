package io.plop.internal.spi.remote;

import org.jspecify.annotations.Nullable;

/** A failure of which the protocol does not say whose fault it is. It is no {@code IOException}, so that Plop finds that out. */
public final class UnexplainedFailure extends Exception {
    private static final long serialVersionUID = 1L;

    public UnexplainedFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
