package io.plop.spring.internal.context;

import io.plop.internal.spi.work.ThreadContext;
import java.util.function.Supplier;

/**
 * A thread's context as a value in Reactor's.
 *
 * @param context is asked each time, as a request learns its trace id after its chain has begun
 * @param lent whether the thread that it was read from had it from a chain and not of its own
 */
public record Carried(Supplier<ThreadContext> context, boolean lent) {
    public static final String KEY = "io.plop";
}
