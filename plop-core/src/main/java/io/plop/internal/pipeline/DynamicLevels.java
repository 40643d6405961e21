package io.plop.internal.pipeline;

import io.plop.Filter.Decision;
import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.event.context.Scopes;
import io.plop.internal.filter.GlobalFilters;
import io.plop.internal.pipeline.scope.Capture;
import io.plop.internal.pipeline.scope.DebugFor;
import io.plop.internal.pipeline.scope.DebugOnError;
import io.plop.internal.pipeline.scope.HeldEvent;
import io.plop.internal.pipeline.scope.HeldEvents;
import io.plop.internal.pipeline.scope.LevelOverride;
import io.plop.internal.pipeline.scope.Sampling;
import io.plop.internal.pipeline.scope.ScopeBuffer;
import io.plop.internal.pipeline.scope.ScopeOptions;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** One logger's levels where they depend on the work in progress: its MDC, its scope, or a test that captures it. */
final class DynamicLevels {
    private final Level configured;
    private final Level floor;
    private final GlobalFilters filters;
    private final DebugFor[] rules;
    private final @Nullable DebugOnError onError;
    private final Level heldFrom;
    private final boolean heldWithCaller;
    private final Capture[] captures;
    private final HeldEvents allHeld;
    private final HeldEvent.Writer released;
    private final @Nullable Sampler sampler;

    private DynamicLevels(String logger, Pipeline pipeline, RouteContext context) {
        LoggerTree tree = pipeline.tree();
        // A closing event that one appender alone is to get takes the way of the held events.
        boolean closes = pipeline.scopeOptions().closesForOneAppender() && ScopeOptions.isClosingLogger(logger);
        configured = closes ? Level.OFF : pipeline.levelOf(logger);
        floor = pipeline.threshold();
        filters = new GlobalFilters(pipeline.filters());
        rules = pipeline.scopeOptions().rules().stream()
                .filter(rule -> tree.applies(rule.override(), logger))
                .toArray(DebugFor[]::new);
        onError = pipeline.scopeOptions().onError();
        heldFrom = closes
                ? pipeline.levelOf(logger)
                : onError != null && tree.applies(onError.override(), logger) ? floored(onError.override()) : Level.OFF;
        // The caller is how a held event finds its method's route again.
        heldWithCaller = logger.contains("#") || (onError != null && onError.includeCaller());
        captures = context.captures().toArray(Capture[]::new);
        allHeld = context.held();
        String only = onError == null ? null : onError.onlyAppender();
        released = only == null
                ? (event, releasedBy) -> context.resend().to(event, route -> route.sendReleased(event, releasedBy))
                : (event, releasedBy) -> context.resend().to(event, route -> route.sendOnlyTo(only, event));
        Sampling sampling = pipeline.scopeOptions().sampling();
        sampler = sampling == null ? null : new Sampler(sampling, logger, context);
    }

    /** Null if nothing depends on the work, which then costs nothing. */
    static @Nullable DynamicLevels of(String logger, Pipeline pipeline, RouteContext context) {
        if (pipeline.scopeOptions().isOff()
                && pipeline.scopeOptions().sampling() == null
                && pipeline.filters().isEmpty()
                && context.captures().isEmpty()) {
            return null;
        }
        return new DynamicLevels(logger, pipeline, context);
    }

    /** The lowest level that any work can have. */
    Level lowest() {
        Level lowest = lower(filters.mayAccept() ? floor : configured, heldFrom);
        for (DebugFor rule : rules) {
            lowest = lower(lowest, floored(rule.override()));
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
        if (ScopeBuffer.among(scopes) != null) {
            lowest = lower(lowest, heldFrom);
        }
        for (Capture capture : captures) {
            lowest = capture.watches(scopes) ? lower(lowest, capture.level()) : lowest;
        }
        return lowest;
    }

    /** What the global filters would say to an event of that level on the calling thread now. */
    Decision foresee(Level level, List<Marker> markers) {
        return level.isAtLeast(floor) ? filters.foresee(level, markers, Mdc.current()) : Decision.NEUTRAL;
    }

    boolean filtersMayAccept() {
        return filters.mayAccept();
    }

    private Level written(String[] mdc) {
        Level lowest = configured;
        for (DebugFor rule : rules) {
            lowest = rule.matches(mdc) ? lower(lowest, floored(rule.override())) : lowest;
        }
        return lowest;
    }

    /** Gives the event to whoever wants it, prepared once, and returns whether it is to be written now. */
    boolean admits(LogEvent event, BridgeStage stage, Route route) {
        Level level = event.level();
        Object[] scopes = event.scopes();
        ScopeBuffer held = ScopeBuffer.among(scopes);
        boolean passes = stage.hasPassedLevel()
                || level.isAtLeast(configured)
                || level.isAtLeast(written(event.givenMdc()))
                || (level.isAtLeast(floor)
                        && filters.foresee(level, event.markers(), event.givenMdc()) == Decision.ACCEPT);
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
        if (held == null || !(passes || holds)) {
            return passes;
        }
        if (onError != null && level.isAtLeast(onError.trigger())) {
            held.release(level);
        }
        if (holds) {
            held.holdBelowLevel(event, heldWithCaller, Objects.requireNonNull(onError), allHeld, released);
            return false;
        }
        if (sampler == null || !held.isSampled()) {
            return true;
        }
        // Whoever has asked for one user's DEBUG events wants those of every request.
        for (DebugFor rule : rules) {
            if (rule.matches(event.givenMdc())) {
                held.keep();
            }
        }
        return sampler.passes(event, stage, held, route);
    }

    private static Level lower(Level one, Level other) {
        return one.isAtLeast(other) ? other : one;
    }

    private Level floored(LevelOverride override) {
        return override.level().isAtLeast(floor) ? override.level() : floor;
    }
}
