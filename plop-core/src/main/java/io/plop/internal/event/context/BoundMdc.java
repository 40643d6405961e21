package io.plop.internal.event.context;

import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.helpers.SubstituteLoggerFactory;
import org.slf4j.spi.MDCAdapter;

/**
 * The adapter that SLF4J's {@code MDC} has now. Libraries replace it by reflection, of which nobody is told. It must not
 * be asked for too early: that would start SLF4J inside a log call, or leave {@code MDC} with a substitute for good.
 */
public final class BoundMdc {
    private static volatile boolean binding;
    private static volatile boolean bound;

    private BoundMdc() {}

    /** Says that SLF4J has begun to bind to Plop, or to the Logback that Plop is behind. */
    public static void bindingHasBegun() {
        binding = true;
    }

    /** Null until SLF4J is bound. */
    static @Nullable MDCAdapter adapter() {
        if (!bound) {
            if (!binding || LoggerFactory.getILoggerFactory() instanceof SubstituteLoggerFactory) {
                return null;
            }
            bound = true;
        }
        return MDC.getMDCAdapter();
    }
}
