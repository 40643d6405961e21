package io.plop.internal.engine;

import io.plop.RequiredAppenderException;
import io.plop.internal.spi.status.Status;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fails the application's call when a required appender has not got its event. */
final class Refusals {
    /** Below one of these, a call comes from an appender, a filter or a {@code toString} that Plop is running. */
    private static final List<String> PLOP_AT_WORK = List.of(
            "io.plop.internal.engine.Engine",
            "io.plop.internal.engine.Pipelines",
            "io.plop.internal.pipeline.Route",
            "io.plop.internal.delivery.",
            "io.plop.internal.appender.");

    private Refusals() {}

    /**
     * Throws, unless that would break Plop's own work and so cost other events.
     *
     * @param refusal null if the event was lost on its way to the appender
     */
    static void failCaller(String logger, @Nullable String refusal, @Nullable Throwable cause) {
        if (!logger.equals(Status.LOGGER) && !isInsidePlop()) {
            throw new RequiredAppenderException(
                    Objects.requireNonNullElse(refusal, "The event did not reach a required appender"), cause);
        }
    }

    private static boolean isInsidePlop() {
        return StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .anyMatch(name -> PLOP_AT_WORK.stream().anyMatch(name::startsWith)));
    }
}
