package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.TurboFilterList;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.engine.BridgedCalls;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.spring.internal.structured.Levels;
import io.plop.spring.internal.structured.MaskedCall;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.LoggingEvent;

/**
 * Takes every call away from Logback before that has made an event of it. Plop masks the call, and then gives it to
 * Logback's appenders and its own. This filter stands first and asks the others itself, as one that accepted a call would
 * send it past Plop.
 */
final class PlopTurboFilter extends TurboFilter {
    private final LoggerContext logback;
    private final TurboFilterList filters;
    private final BridgedCalls calls;
    private final Predicate<Logger> isHeardByLogback;

    /** Whether the level that Logback's logger has is all that decides. */
    private volatile boolean levelsSuffice;

    /** Where Logback's level does not suffice: the level below which no logger takes a call. */
    private volatile int lowest;

    /** @param isHeardByLogback whether a logger's events go to anything but Plop's appenders */
    PlopTurboFilter(LoggerContext logback, Predicate<Logger> isHeardByLogback) {
        this.logback = logback;
        this.filters = logback.getTurboFilterList();
        this.calls = Backend.bridgedCalls();
        this.isHeardByLogback = isHeardByLogback;
        setName("plop");
    }

    void follow(Configuration configuration, boolean holding, boolean capturing) {
        lowest = (holding || capturing ? Level.TRACE : Levels.asThreshold(configuration.lowestLevel())).toInt();
        // Logback knows neither the level of a method, nor a name that matches in any letter case.
        levelsSuffice = !holding && !capturing && configuration.decidesByLoggerLevels();
        standFirst();
    }

    /** Code may have emptied the list, or put a filter ahead of this one. */
    void standFirst() {
        if (filters.indexOf(this) != 0) {
            synchronized (this) {
                start();
                // In this order, no other thread's call finds the list without it.
                filters.add(0, this);
                for (int old = filters.lastIndexOf(this); old > 0; old = filters.lastIndexOf(this)) {
                    filters.remove(old);
                }
            }
        }
    }

    /** Small, so that a disabled call is inlined and its arguments' array is never made. */
    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] arguments,
            @Nullable Throwable throwable) {
        return isTooLow(logger, level) && filters.size() == 1
                ? FilterReply.DENY
                : take(marker, logger, level, format, copyIfShort(arguments), throwable, null);
    }

    /** Logback makes an array for one or two arguments, which the JIT leaves out only if no branch keeps it. */
    private static Object @Nullable [] copyIfShort(Object @Nullable [] arguments) {
        if (arguments == null || arguments.length == 0 || arguments.length > 2) {
            return arguments;
        }
        return arguments.length == 1 ? new Object[] {arguments[0]} : new Object[] {arguments[0], arguments[1]};
    }

    private boolean isTooLow(Logger logger, Level level) {
        return level.levelInt < (levelsSuffice ? logger.getEffectiveLevel().levelInt : lowest);
    }

    /** For SLF4J's fluent API. */
    @Override
    public FilterReply decide(Logger logger, LoggingEvent call) {
        List<Marker> markers = call.getMarkers();
        return take(
                markers == null || markers.isEmpty() ? null : markers.get(0),
                logger,
                Level.convertAnSLF4JLevel(call.getLevel()),
                call.getMessage(),
                call.getArgumentArray(),
                call.getThrowable(),
                call);
    }

    private FilterReply take(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] arguments,
            @Nullable Throwable throwable,
            @Nullable LoggingEvent fluent) {
        FilterReply reply = filters.size() == 1
                ? FilterReply.NEUTRAL
                : ask(filters.indexOf(this) + 1, marker, logger, level, format, arguments, throwable, fluent);
        if (reply == FilterReply.DENY || (reply == FilterReply.NEUTRAL && isTooLow(logger, level))) {
            return FilterReply.DENY;
        }
        io.plop.Level ownLevel = Levels.toPlop(level);
        boolean passed = reply == FilterReply.ACCEPT || levelsSuffice;
        if (!passed && !calls.isEnabled(logger.getName(), ownLevel, marker)) {
            return FilterReply.DENY;
        }
        if (format == null
                && arguments == null
                && throwable == null
                && fluent == null
                && isLevelCheck(logger, marker)) {
            return FilterReply.ACCEPT;
        }
        calls.filtered(logger.getName(), passed, ownLevel, marker, format, arguments, throwable, fluent);
        return FilterReply.DENY;
    }

    /**
     * Logback asks in the same way for {@code isErrorEnabled()} and for {@code error(null)}, and only the stack tells them
     * apart. The stack is read only if Logback's appenders could see an unmasked secret. Otherwise the call is accepted,
     * and a real event reaches Plop through a {@link Forwarder}.
     */
    private boolean isLevelCheck(Logger logger, @Nullable Marker marker) {
        if (!(MaskedCall.carriesFields(marker) || calls.masksMdc()) || !isHeardByLogback.test(logger)) {
            return true;
        }
        return StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> frame.getClassName().equals(Logger.FQCN))
                        .findFirst())
                .filter(frame -> frame.getMethodName().startsWith("filterAndLog"))
                .isEmpty();
    }

    /** Whether the application's turbo filters stop a call to one of Plop's own loggers. */
    boolean othersDeny(DetailedEvent event) {
        if (filters.size() == 1 && filters.contains(this)) {
            return false;
        }
        Marker marker = event.markers().isEmpty() ? null : event.markers().get(0);
        Logger logger = logback.getLogger(event.loggerName());
        Level level = Levels.ofEvent(event.level());
        Object[] arguments = event.argumentCount() == 0 ? null : new Object[event.argumentCount()];
        if (arguments != null) {
            Arrays.setAll(arguments, event::givenArgument);
        }
        try {
            return ask(0, marker, logger, level, event.givenTemplate(), arguments, event.throwable(), null)
                    == FilterReply.DENY;
        } catch (RuntimeException | LinkageError failure) {
            Backend.status().report("a turbo filter of Logback's failed", failure);
            return false;
        }
    }

    /** Asks the other filters from that place in the list on. */
    private FilterReply ask(
            int first,
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] arguments,
            @Nullable Throwable throwable,
            @Nullable LoggingEvent fluent) {
        int place = 0;
        for (TurboFilter other : filters) {
            if (place++ >= first && !(other instanceof PlopTurboFilter)) {
                FilterReply reply = fluent == null
                        ? other.decide(marker, logger, level, format, arguments, throwable)
                        : other.decide(logger, fluent);
                if (reply == FilterReply.ACCEPT || reply == FilterReply.DENY) {
                    return reply;
                }
            }
        }
        return FilterReply.NEUTRAL;
    }
}
