package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.TurboFilterList;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import io.plop.internal.engine.BridgedCalls;
import io.plop.internal.engine.Engine;
import io.plop.internal.event.LogEvent;
import io.plop.internal.pipeline.Pipeline;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.LoggingEvent;

/**
 * Takes away from Logback the calls that its levels cannot judge. They go to Plop, which gives Logback's appenders those
 * that it writes. The filter is installed only while there can be such calls, as it slows the disabled ones.
 */
final class PlopTurboFilter extends TurboFilter {
    private final LoggerContext logback;
    private final TurboFilterList filters;
    private final Engine engine;
    private final BridgedCalls calls;

    /** Whether Logback's appenders must not see even an enabled call before Plop has. */
    private volatile boolean takesAll;

    /** No logger takes a call from below this level. */
    private volatile int lowest;

    PlopTurboFilter(LoggerContext logback, Engine engine) {
        this.logback = logback;
        this.filters = logback.getTurboFilterList();
        this.engine = engine;
        this.calls = new BridgedCalls(engine);
        setName("plop");
    }

    void follow(Pipeline pipeline, boolean holding, boolean capturing) {
        lowest = (holding || capturing ? Level.TRACE : Levels.asThreshold(pipeline.lowestLevel())).toInt();
        takesAll = holding
                || !pipeline.filters().isEmpty()
                || pipeline.renderers().masker().hasPatterns();
        // Logback knows neither the level of a method, nor a name that matches in any letter case.
        boolean needed = takesAll || capturing || !pipeline.debugging().isOff() || pipeline.hasLevelOfMethodOrAnyCase();
        if (!needed) {
            filters.remove(this);
        } else if (!filters.contains(this)) {
            start();
            filters.add(0, this);
        }
    }

    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] arguments,
            @Nullable Throwable throwable) {
        return level.toInt() < lowest && (!takesAll || filters.size() == 1)
                ? FilterReply.NEUTRAL
                : decide(marker, logger, level, format, arguments, throwable, null);
    }

    /** For SLF4J's fluent API. */
    @Override
    public FilterReply decide(Logger logger, LoggingEvent call) {
        List<Marker> markers = call.getMarkers();
        return decide(
                markers == null || markers.isEmpty() ? null : markers.get(0),
                logger,
                Level.convertAnSLF4JLevel(call.getLevel()),
                call.getMessage(),
                call.getArgumentArray(),
                call.getThrowable(),
                call);
    }

    private FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] arguments,
            @Nullable Throwable throwable,
            @Nullable LoggingEvent fluent) {
        io.plop.Level ownLevel = Levels.toPlop(level);
        boolean enabled = calls.isEnabled(logger.getName(), ownLevel, marker);
        if (!takesAll && enabled == level.isGreaterOrEqual(logger.getEffectiveLevel())) {
            return FilterReply.NEUTRAL;
        }
        FilterReply reply = askOthers(other -> fluent == null
                ? other.decide(marker, logger, level, format, arguments, throwable)
                : other.decide(logger, fluent));
        boolean accepted = reply == FilterReply.ACCEPT;
        if (reply == FilterReply.DENY || !(enabled || accepted)) {
            return FilterReply.DENY;
        }
        // This is how isDebugEnabled() and its like ask.
        if (format == null && arguments == null && throwable == null && fluent == null) {
            return FilterReply.ACCEPT;
        }
        calls.filtered(logger.getName(), accepted, ownLevel, marker, format, arguments, throwable, fluent);
        return FilterReply.DENY;
    }

    /** What the application's turbo filters say to a call to one of Plop's own loggers. */
    FilterReply askOthers(LogEvent event) {
        if (filters.isEmpty()) {
            return FilterReply.NEUTRAL;
        }
        Marker marker = event.markers().isEmpty() ? null : event.markers().get(0);
        Logger logger = logback.getLogger(event.loggerName());
        Object[] arguments = event.argumentCount() == 0 ? null : new Object[event.argumentCount()];
        if (arguments != null) {
            Arrays.setAll(arguments, event::givenArgument);
        }
        String format = event.givenTemplate();
        try {
            return askOthers(other ->
                    other.decide(marker, logger, Levels.ofEvent(event.level()), format, arguments, event.throwable()));
        } catch (RuntimeException | LinkageError failure) {
            engine.status().report("a turbo filter of Logback's failed", failure);
            return FilterReply.NEUTRAL;
        }
    }

    private FilterReply askOthers(Function<TurboFilter, FilterReply> asking) {
        for (TurboFilter other : filters) {
            FilterReply reply = other instanceof PlopTurboFilter ? FilterReply.NEUTRAL : asking.apply(other);
            if (reply != FilterReply.NEUTRAL) {
                return reply;
            }
        }
        return FilterReply.NEUTRAL;
    }
}
