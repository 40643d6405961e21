package io.plop.internal.engine;

import io.plop.Level;
import io.plop.Logger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * SLF4J's sixty methods, each one a check of {@link #threshold} and a hand-over. SLF4J's own base class would make an
 * array for every call with arguments.
 */
abstract class LevelMethods implements Logger {
    private static final int TRACE = Level.TRACE.ordinal();
    private static final int DEBUG = Level.DEBUG.ordinal();
    private static final int INFO = Level.INFO.ordinal();
    private static final int WARN = Level.WARN.ordinal();
    private static final int ERROR = Level.ERROR.ordinal();

    /** The ordinal of the lowest level that may be logged. */
    volatile int threshold;

    /** Has the last word on a level that the threshold lets through. */
    abstract boolean confirms(Level level, @Nullable Marker marker);

    abstract void emit(Level level, @Nullable Marker marker, @Nullable Object message, @Nullable Throwable throwable);

    abstract void emit(
            Level level,
            @Nullable Marker marker,
            @Nullable String template,
            int count,
            @Nullable Object first,
            @Nullable Object second);

    abstract void emitAll(
            Level level, @Nullable Marker marker, @Nullable String template, @Nullable Object @Nullable [] arguments);

    @Override
    public final boolean isEnabled(Level level) {
        return passesThreshold(level) && confirms(asEventLevel(level), null);
    }

    private boolean passesThreshold(@Nullable Level level) {
        return level != null
                && level != Level.OFF
                && threshold <= asEventLevel(level).ordinal();
    }

    private static Level asEventLevel(Level level) {
        return level == Level.ALL ? Level.TRACE : level;
    }

    @Override
    public final void log(Level level, @Nullable Object message, @Nullable Throwable throwable) {
        if (passesThreshold(level)) {
            emit(asEventLevel(level), null, message, throwable);
        }
    }

    @Override
    public final void log(Level level, @Nullable String template, @Nullable Object argument) {
        if (passesThreshold(level)) {
            emit(asEventLevel(level), null, template, 1, argument, null);
        }
    }

    @Override
    public final void log(Level level, @Nullable String template, @Nullable Object first, @Nullable Object second) {
        if (passesThreshold(level)) {
            emit(asEventLevel(level), null, template, 2, first, second);
        }
    }

    @Override
    public final void log(Level level, @Nullable String template, @Nullable Object... arguments) {
        if (passesThreshold(level)) {
            emitAll(asEventLevel(level), null, template, arguments);
        }
    }

    @Override
    public final boolean isTraceEnabled() {
        return threshold <= TRACE && confirms(Level.TRACE, null);
    }

    @Override
    public final void trace(@Nullable String message) {
        if (threshold <= TRACE) {
            emit(Level.TRACE, null, message, null);
        }
    }

    @Override
    public final void trace(@Nullable String message, @Nullable Throwable throwable) {
        if (threshold <= TRACE) {
            emit(Level.TRACE, null, message, throwable);
        }
    }

    @Override
    public final void trace(@Nullable String template, @Nullable Object argument) {
        if (threshold <= TRACE) {
            emit(Level.TRACE, null, template, 1, argument, null);
        }
    }

    @Override
    public final void trace(@Nullable String template, @Nullable Object first, @Nullable Object second) {
        if (threshold <= TRACE) {
            emit(Level.TRACE, null, template, 2, first, second);
        }
    }

    @Override
    public final void trace(@Nullable String template, @Nullable Object... arguments) {
        if (threshold <= TRACE) {
            emitAll(Level.TRACE, null, template, arguments);
        }
    }

    @Override
    public final boolean isTraceEnabled(@Nullable Marker marker) {
        return threshold <= TRACE && confirms(Level.TRACE, marker);
    }

    @Override
    public final void trace(@Nullable Marker marker, @Nullable String message) {
        if (threshold <= TRACE) {
            emit(Level.TRACE, marker, message, null);
        }
    }

    @Override
    public final void trace(@Nullable Marker marker, @Nullable String message, @Nullable Throwable throwable) {
        if (threshold <= TRACE) {
            emit(Level.TRACE, marker, message, throwable);
        }
    }

    @Override
    public final void trace(@Nullable Marker marker, @Nullable String template, @Nullable Object argument) {
        if (threshold <= TRACE) {
            emit(Level.TRACE, marker, template, 1, argument, null);
        }
    }

    @Override
    public final void trace(
            @Nullable Marker marker, @Nullable String template, @Nullable Object first, @Nullable Object second) {
        if (threshold <= TRACE) {
            emit(Level.TRACE, marker, template, 2, first, second);
        }
    }

    @Override
    public final void trace(@Nullable Marker marker, @Nullable String template, @Nullable Object... arguments) {
        if (threshold <= TRACE) {
            emitAll(Level.TRACE, marker, template, arguments);
        }
    }

    @Override
    public final boolean isDebugEnabled() {
        return threshold <= DEBUG && confirms(Level.DEBUG, null);
    }

    @Override
    public final void debug(@Nullable String message) {
        if (threshold <= DEBUG) {
            emit(Level.DEBUG, null, message, null);
        }
    }

    @Override
    public final void debug(@Nullable String message, @Nullable Throwable throwable) {
        if (threshold <= DEBUG) {
            emit(Level.DEBUG, null, message, throwable);
        }
    }

    @Override
    public final void debug(@Nullable String template, @Nullable Object argument) {
        if (threshold <= DEBUG) {
            emit(Level.DEBUG, null, template, 1, argument, null);
        }
    }

    @Override
    public final void debug(@Nullable String template, @Nullable Object first, @Nullable Object second) {
        if (threshold <= DEBUG) {
            emit(Level.DEBUG, null, template, 2, first, second);
        }
    }

    @Override
    public final void debug(@Nullable String template, @Nullable Object... arguments) {
        if (threshold <= DEBUG) {
            emitAll(Level.DEBUG, null, template, arguments);
        }
    }

    @Override
    public final boolean isDebugEnabled(@Nullable Marker marker) {
        return threshold <= DEBUG && confirms(Level.DEBUG, marker);
    }

    @Override
    public final void debug(@Nullable Marker marker, @Nullable String message) {
        if (threshold <= DEBUG) {
            emit(Level.DEBUG, marker, message, null);
        }
    }

    @Override
    public final void debug(@Nullable Marker marker, @Nullable String message, @Nullable Throwable throwable) {
        if (threshold <= DEBUG) {
            emit(Level.DEBUG, marker, message, throwable);
        }
    }

    @Override
    public final void debug(@Nullable Marker marker, @Nullable String template, @Nullable Object argument) {
        if (threshold <= DEBUG) {
            emit(Level.DEBUG, marker, template, 1, argument, null);
        }
    }

    @Override
    public final void debug(
            @Nullable Marker marker, @Nullable String template, @Nullable Object first, @Nullable Object second) {
        if (threshold <= DEBUG) {
            emit(Level.DEBUG, marker, template, 2, first, second);
        }
    }

    @Override
    public final void debug(@Nullable Marker marker, @Nullable String template, @Nullable Object... arguments) {
        if (threshold <= DEBUG) {
            emitAll(Level.DEBUG, marker, template, arguments);
        }
    }

    @Override
    public final boolean isInfoEnabled() {
        return threshold <= INFO && confirms(Level.INFO, null);
    }

    @Override
    public final void info(@Nullable String message) {
        if (threshold <= INFO) {
            emit(Level.INFO, null, message, null);
        }
    }

    @Override
    public final void info(@Nullable String message, @Nullable Throwable throwable) {
        if (threshold <= INFO) {
            emit(Level.INFO, null, message, throwable);
        }
    }

    @Override
    public final void info(@Nullable String template, @Nullable Object argument) {
        if (threshold <= INFO) {
            emit(Level.INFO, null, template, 1, argument, null);
        }
    }

    @Override
    public final void info(@Nullable String template, @Nullable Object first, @Nullable Object second) {
        if (threshold <= INFO) {
            emit(Level.INFO, null, template, 2, first, second);
        }
    }

    @Override
    public final void info(@Nullable String template, @Nullable Object... arguments) {
        if (threshold <= INFO) {
            emitAll(Level.INFO, null, template, arguments);
        }
    }

    @Override
    public final boolean isInfoEnabled(@Nullable Marker marker) {
        return threshold <= INFO && confirms(Level.INFO, marker);
    }

    @Override
    public final void info(@Nullable Marker marker, @Nullable String message) {
        if (threshold <= INFO) {
            emit(Level.INFO, marker, message, null);
        }
    }

    @Override
    public final void info(@Nullable Marker marker, @Nullable String message, @Nullable Throwable throwable) {
        if (threshold <= INFO) {
            emit(Level.INFO, marker, message, throwable);
        }
    }

    @Override
    public final void info(@Nullable Marker marker, @Nullable String template, @Nullable Object argument) {
        if (threshold <= INFO) {
            emit(Level.INFO, marker, template, 1, argument, null);
        }
    }

    @Override
    public final void info(
            @Nullable Marker marker, @Nullable String template, @Nullable Object first, @Nullable Object second) {
        if (threshold <= INFO) {
            emit(Level.INFO, marker, template, 2, first, second);
        }
    }

    @Override
    public final void info(@Nullable Marker marker, @Nullable String template, @Nullable Object... arguments) {
        if (threshold <= INFO) {
            emitAll(Level.INFO, marker, template, arguments);
        }
    }

    @Override
    public final boolean isWarnEnabled() {
        return threshold <= WARN && confirms(Level.WARN, null);
    }

    @Override
    public final void warn(@Nullable String message) {
        if (threshold <= WARN) {
            emit(Level.WARN, null, message, null);
        }
    }

    @Override
    public final void warn(@Nullable String message, @Nullable Throwable throwable) {
        if (threshold <= WARN) {
            emit(Level.WARN, null, message, throwable);
        }
    }

    @Override
    public final void warn(@Nullable String template, @Nullable Object argument) {
        if (threshold <= WARN) {
            emit(Level.WARN, null, template, 1, argument, null);
        }
    }

    @Override
    public final void warn(@Nullable String template, @Nullable Object first, @Nullable Object second) {
        if (threshold <= WARN) {
            emit(Level.WARN, null, template, 2, first, second);
        }
    }

    @Override
    public final void warn(@Nullable String template, @Nullable Object... arguments) {
        if (threshold <= WARN) {
            emitAll(Level.WARN, null, template, arguments);
        }
    }

    @Override
    public final boolean isWarnEnabled(@Nullable Marker marker) {
        return threshold <= WARN && confirms(Level.WARN, marker);
    }

    @Override
    public final void warn(@Nullable Marker marker, @Nullable String message) {
        if (threshold <= WARN) {
            emit(Level.WARN, marker, message, null);
        }
    }

    @Override
    public final void warn(@Nullable Marker marker, @Nullable String message, @Nullable Throwable throwable) {
        if (threshold <= WARN) {
            emit(Level.WARN, marker, message, throwable);
        }
    }

    @Override
    public final void warn(@Nullable Marker marker, @Nullable String template, @Nullable Object argument) {
        if (threshold <= WARN) {
            emit(Level.WARN, marker, template, 1, argument, null);
        }
    }

    @Override
    public final void warn(
            @Nullable Marker marker, @Nullable String template, @Nullable Object first, @Nullable Object second) {
        if (threshold <= WARN) {
            emit(Level.WARN, marker, template, 2, first, second);
        }
    }

    @Override
    public final void warn(@Nullable Marker marker, @Nullable String template, @Nullable Object... arguments) {
        if (threshold <= WARN) {
            emitAll(Level.WARN, marker, template, arguments);
        }
    }

    @Override
    public final boolean isErrorEnabled() {
        return threshold <= ERROR && confirms(Level.ERROR, null);
    }

    @Override
    public final void error(@Nullable String message) {
        if (threshold <= ERROR) {
            emit(Level.ERROR, null, message, null);
        }
    }

    @Override
    public final void error(@Nullable String message, @Nullable Throwable throwable) {
        if (threshold <= ERROR) {
            emit(Level.ERROR, null, message, throwable);
        }
    }

    @Override
    public final void error(@Nullable String template, @Nullable Object argument) {
        if (threshold <= ERROR) {
            emit(Level.ERROR, null, template, 1, argument, null);
        }
    }

    @Override
    public final void error(@Nullable String template, @Nullable Object first, @Nullable Object second) {
        if (threshold <= ERROR) {
            emit(Level.ERROR, null, template, 2, first, second);
        }
    }

    @Override
    public final void error(@Nullable String template, @Nullable Object... arguments) {
        if (threshold <= ERROR) {
            emitAll(Level.ERROR, null, template, arguments);
        }
    }

    @Override
    public final boolean isErrorEnabled(@Nullable Marker marker) {
        return threshold <= ERROR && confirms(Level.ERROR, marker);
    }

    @Override
    public final void error(@Nullable Marker marker, @Nullable String message) {
        if (threshold <= ERROR) {
            emit(Level.ERROR, marker, message, null);
        }
    }

    @Override
    public final void error(@Nullable Marker marker, @Nullable String message, @Nullable Throwable throwable) {
        if (threshold <= ERROR) {
            emit(Level.ERROR, marker, message, throwable);
        }
    }

    @Override
    public final void error(@Nullable Marker marker, @Nullable String template, @Nullable Object argument) {
        if (threshold <= ERROR) {
            emit(Level.ERROR, marker, template, 1, argument, null);
        }
    }

    @Override
    public final void error(
            @Nullable Marker marker, @Nullable String template, @Nullable Object first, @Nullable Object second) {
        if (threshold <= ERROR) {
            emit(Level.ERROR, marker, template, 2, first, second);
        }
    }

    @Override
    public final void error(@Nullable Marker marker, @Nullable String template, @Nullable Object... arguments) {
        if (threshold <= ERROR) {
            emitAll(Level.ERROR, marker, template, arguments);
        }
    }
}
