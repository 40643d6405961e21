package io.plop.spring.internal.bridge;

import org.apache.commons.logging.Log;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;
import org.slf4j.event.Level;
import org.slf4j.spi.LocationAwareLogger;

/** A logger of commons-logging, which Spring uses. */
record CommonsLog(Logger logger) implements Log {
    /** The one that commons-logging's own bridge sets. */
    private static final Marker MARKER = MarkerFactory.getMarker("COMMONS-LOGGING");

    private void log(Level level, @Nullable Object message, @Nullable Throwable thrown) {
        // A turbo filter may accept an event below the level, and a String costs nothing to pass on to it.
        if (!(message instanceof String) && !isEnabled(level)) {
            return;
        }
        String text = Arguments.text(message);
        if (logger instanceof LocationAwareLogger aware) {
            aware.log(MARKER, CommonsLog.class.getName(), level.toInt(), text, null, thrown);
        } else {
            logger.atLevel(level).addMarker(MARKER).setCause(thrown).log(text);
        }
    }

    private boolean isEnabled(Level level) {
        return switch (level) {
            case TRACE -> isTraceEnabled();
            case DEBUG -> isDebugEnabled();
            case INFO -> isInfoEnabled();
            case WARN -> isWarnEnabled();
            case ERROR -> isErrorEnabled();
        };
    }

    @Override
    public boolean isTraceEnabled() {
        return logger.isTraceEnabled(MARKER);
    }

    @Override
    public void trace(@Nullable Object message) {
        log(Level.TRACE, message, null);
    }

    @Override
    public void trace(@Nullable Object message, @Nullable Throwable thrown) {
        log(Level.TRACE, message, thrown);
    }

    @Override
    public boolean isDebugEnabled() {
        return logger.isDebugEnabled(MARKER);
    }

    @Override
    public void debug(@Nullable Object message) {
        log(Level.DEBUG, message, null);
    }

    @Override
    public void debug(@Nullable Object message, @Nullable Throwable thrown) {
        log(Level.DEBUG, message, thrown);
    }

    @Override
    public boolean isInfoEnabled() {
        return logger.isInfoEnabled(MARKER);
    }

    @Override
    public void info(@Nullable Object message) {
        log(Level.INFO, message, null);
    }

    @Override
    public void info(@Nullable Object message, @Nullable Throwable thrown) {
        log(Level.INFO, message, thrown);
    }

    @Override
    public boolean isWarnEnabled() {
        return logger.isWarnEnabled(MARKER);
    }

    @Override
    public void warn(@Nullable Object message) {
        log(Level.WARN, message, null);
    }

    @Override
    public void warn(@Nullable Object message, @Nullable Throwable thrown) {
        log(Level.WARN, message, thrown);
    }

    @Override
    public boolean isErrorEnabled() {
        return logger.isErrorEnabled(MARKER);
    }

    @Override
    public void error(@Nullable Object message) {
        log(Level.ERROR, message, null);
    }

    @Override
    public void error(@Nullable Object message, @Nullable Throwable thrown) {
        log(Level.ERROR, message, thrown);
    }

    @Override
    public boolean isFatalEnabled() {
        return logger.isErrorEnabled(MARKER);
    }

    @Override
    public void fatal(@Nullable Object message) {
        log(Level.ERROR, message, null);
    }

    @Override
    public void fatal(@Nullable Object message, @Nullable Throwable thrown) {
        log(Level.ERROR, message, thrown);
    }
}
