package io.plop.internal.pipeline;

import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.event.context.Scopes;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One logger's levels where they depend on the work in progress: its MDC, its scope, or a test that captures it. */
final class DynamicLevels {
    private final Level configured;
    private final Level floor;
    private final DebugFor[] rules;
    private final @Nullable DebugOnError onError;
    private final Level heldFrom;
    private final boolean heldWithCaller;
    private final Capture[] captures;
    private final Consumer<LogEvent> resend;

    private DynamicLevels(String logger, Pipeline pipeline, RouteContext wiring) {
        LoggerTree tree = pipeline.tree();
        configured = pipeline.levelOf(logger);
        floor = pipeline.threshold();
        rules = pipeline.debugging().rules().stream()
                .filter(rule -> rule.lowering().reaches(tree, logger))
                .toArray(DebugFor[]::new);
        onError = pipeline.debugging().onError();
        heldFrom =
                onError != null && onError.lowering().reaches(tree, logger) ? floored(onError.lowering()) : Level.OFF;
        // The caller is how a held event finds its method's route again.
        heldWithCaller = logger.contains("#") || (onError != null && onError.includeCaller());
        captures = wiring.captures().toArray(Capture[]::new);
        resend = wiring.resend();
    }

    /** Null if nothing depends on the work, which then costs nothing. */
    static @Nullable DynamicLevels of(String logger, Pipeline pipeline, RouteContext wiring) {
        if (pipeline.debugging().isOff() && wiring.captures().isEmpty()) {
            return null;
        }
        return new DynamicLevels(logger, pipeline, wiring);
    }

    /** The lowest level that any work can have. */
    Level lowest() {
        Level lowest = lower(configured, heldFrom);
        for (DebugFor rule : rules) {
            lowest = lower(lowest, floored(rule.lowering()));
        }
        for (Capture capture : captures) {
            lowest = lower(lowest, capture.level());
        }
        return lowest;
    }

    /** The lowest level that is of use on the calling thread now. */
    Level here() {
        Level lowest = rules.length == 0 ? configured : written(Mdc.current());
        Object[] scopes = Scopes.current();
        if (HeldEvents.among(scopes) != null) {
            lowest = lower(lowest, heldFrom);
        }
        for (Capture capture : captures) {
            lowest = capture.watches(scopes) ? lower(lowest, capture.level()) : lowest;
        }
        return lowest;
    }

    private Level written(String[] mdc) {
        Level lowest = configured;
        for (DebugFor rule : rules) {
            lowest = rule.matches(mdc) ? lower(lowest, floored(rule.lowering())) : lowest;
        }
        return lowest;
    }

    /** Gives the event to whoever wants it, prepared once, and returns whether it is to be written now. */
    boolean admits(LogEvent event, Route route) {
        Level level = event.level();
        Object[] scopes = event.scopes();
        HeldEvents held = HeldEvents.among(scopes);
        boolean passes = level.isAtLeast(configured) || level.isAtLeast(written(event.givenMdc()));
        boolean holds = !passes && held != null && level.isAtLeast(heldFrom);
        boolean wanted = passes || holds;
        for (Capture capture : captures) {
            wanted |= capture.watches(scopes) && level.isAtLeast(capture.level());
        }
        if (!wanted) {
            return false;
        }
        if (!passes) {
            event.setBelowLevel();
        }
        route.prepare(event);
        for (Capture capture : captures) {
            capture.offer(event, passes);
        }
        if (held == null || onError == null) {
            return passes;
        }
        if ((passes || holds) && level.isAtLeast(onError.trigger())) {
            held.release();
        }
        return passes || (holds && !held.hold(event, onError, heldWithCaller, resend));
    }

    private static Level lower(Level one, Level other) {
        return one.isAtLeast(other) ? other : one;
    }

    private Level floored(LevelOverride lowering) {
        return lowering.level().isAtLeast(floor) ? lowering.level() : floor;
    }
}
