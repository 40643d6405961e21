package io.plop;

import org.jspecify.annotations.Nullable;

/**
 * SLF4J's logger with five more levels and with any object as the message. No method throws, whatever the arguments
 * do.
 *
 * <p>A method that is named after a level is {@code log} at that level. An event at {@link Level#ALL} is logged as
 * TRACE, and one at {@link Level#OFF} is not logged. SLF4J's markers and fluent API know only its own five levels.
 *
 * <p>Plop implements this interface, and may add methods to it.
 */
public interface Logger extends org.slf4j.Logger {

    /** Whether an event of that level would be logged. {@link Level#OFF} never is. */
    boolean isEnabled(Level level);

    /** The lowest level that is logged, from this logger's own level or its ancestors' and the global threshold. */
    Level getEffectiveLevel();

    /** Logs the message at ERROR if the condition is false. */
    default void assertLog(boolean condition, @Nullable Object message) {
        if (!condition) {
            log(Level.ERROR, message);
        }
    }

    /** Logs any object, through its {@link Renderer}. A throwable is logged with its stack trace. */
    default void log(Level level, @Nullable Object message) {
        log(level, message, null);
    }

    /** Logs any object, with a throwable attached. */
    void log(Level level, @Nullable Object message, @Nullable Throwable throwable);

    /** Logs a text as it stands, with a throwable attached. */
    default void log(Level level, @Nullable String message, @Nullable Throwable throwable) {
        log(level, (Object) message, throwable);
    }

    /** As {@link #log(Level, String, Object...)}, without an array. */
    void log(Level level, @Nullable String template, @Nullable Object argument);

    /** As {@link #log(Level, String, Object...)}, without an array. */
    void log(Level level, @Nullable String template, @Nullable Object first, @Nullable Object second);

    /**
     * Logs a template with {@code {}} placeholders, or with named ones ({@code {nick}} or {@code %(nick)s}) and one
     * {@code Map}. A last argument that is a throwable is attached to the event.
     */
    void log(Level level, @Nullable String template, @Nullable Object... arguments);

    default void trace(@Nullable Object message) {
        log(Level.TRACE, message);
    }

    default void trace(@Nullable Object message, @Nullable Throwable throwable) {
        log(Level.TRACE, message, throwable);
    }

    default void debug(@Nullable Object message) {
        log(Level.DEBUG, message);
    }

    default void debug(@Nullable Object message, @Nullable Throwable throwable) {
        log(Level.DEBUG, message, throwable);
    }

    default void info(@Nullable Object message) {
        log(Level.INFO, message);
    }

    default void info(@Nullable Object message, @Nullable Throwable throwable) {
        log(Level.INFO, message, throwable);
    }

    default boolean isNoticeEnabled() {
        return isEnabled(Level.NOTICE);
    }

    default void notice(@Nullable Object message) {
        log(Level.NOTICE, message);
    }

    default void notice(@Nullable Object message, @Nullable Throwable throwable) {
        log(Level.NOTICE, message, throwable);
    }

    default void notice(@Nullable String message, @Nullable Throwable throwable) {
        log(Level.NOTICE, message, throwable);
    }

    default void notice(@Nullable String template, @Nullable Object argument) {
        log(Level.NOTICE, template, argument);
    }

    default void notice(@Nullable String template, @Nullable Object first, @Nullable Object second) {
        log(Level.NOTICE, template, first, second);
    }

    default void notice(@Nullable String template, @Nullable Object... arguments) {
        log(Level.NOTICE, template, arguments);
    }

    default void warn(@Nullable Object message) {
        log(Level.WARN, message);
    }

    default void warn(@Nullable Object message, @Nullable Throwable throwable) {
        log(Level.WARN, message, throwable);
    }

    default void error(@Nullable Object message) {
        log(Level.ERROR, message);
    }

    default void error(@Nullable Object message, @Nullable Throwable throwable) {
        log(Level.ERROR, message, throwable);
    }

    default boolean isCriticalEnabled() {
        return isEnabled(Level.CRITICAL);
    }

    default void critical(@Nullable Object message) {
        log(Level.CRITICAL, message);
    }

    default void critical(@Nullable Object message, @Nullable Throwable throwable) {
        log(Level.CRITICAL, message, throwable);
    }

    default void critical(@Nullable String message, @Nullable Throwable throwable) {
        log(Level.CRITICAL, message, throwable);
    }

    default void critical(@Nullable String template, @Nullable Object argument) {
        log(Level.CRITICAL, template, argument);
    }

    default void critical(@Nullable String template, @Nullable Object first, @Nullable Object second) {
        log(Level.CRITICAL, template, first, second);
    }

    default void critical(@Nullable String template, @Nullable Object... arguments) {
        log(Level.CRITICAL, template, arguments);
    }

    default boolean isFatalEnabled() {
        return isEnabled(Level.FATAL);
    }

    default void fatal(@Nullable Object message) {
        log(Level.FATAL, message);
    }

    default void fatal(@Nullable Object message, @Nullable Throwable throwable) {
        log(Level.FATAL, message, throwable);
    }

    default void fatal(@Nullable String message, @Nullable Throwable throwable) {
        log(Level.FATAL, message, throwable);
    }

    default void fatal(@Nullable String template, @Nullable Object argument) {
        log(Level.FATAL, template, argument);
    }

    default void fatal(@Nullable String template, @Nullable Object first, @Nullable Object second) {
        log(Level.FATAL, template, first, second);
    }

    default void fatal(@Nullable String template, @Nullable Object... arguments) {
        log(Level.FATAL, template, arguments);
    }

    default boolean isAlertEnabled() {
        return isEnabled(Level.ALERT);
    }

    default void alert(@Nullable Object message) {
        log(Level.ALERT, message);
    }

    default void alert(@Nullable Object message, @Nullable Throwable throwable) {
        log(Level.ALERT, message, throwable);
    }

    default void alert(@Nullable String message, @Nullable Throwable throwable) {
        log(Level.ALERT, message, throwable);
    }

    default void alert(@Nullable String template, @Nullable Object argument) {
        log(Level.ALERT, template, argument);
    }

    default void alert(@Nullable String template, @Nullable Object first, @Nullable Object second) {
        log(Level.ALERT, template, first, second);
    }

    default void alert(@Nullable String template, @Nullable Object... arguments) {
        log(Level.ALERT, template, arguments);
    }

    default boolean isEmergencyEnabled() {
        return isEnabled(Level.EMERGENCY);
    }

    default void emergency(@Nullable Object message) {
        log(Level.EMERGENCY, message);
    }

    default void emergency(@Nullable Object message, @Nullable Throwable throwable) {
        log(Level.EMERGENCY, message, throwable);
    }

    default void emergency(@Nullable String message, @Nullable Throwable throwable) {
        log(Level.EMERGENCY, message, throwable);
    }

    default void emergency(@Nullable String template, @Nullable Object argument) {
        log(Level.EMERGENCY, template, argument);
    }

    default void emergency(@Nullable String template, @Nullable Object first, @Nullable Object second) {
        log(Level.EMERGENCY, template, first, second);
    }

    default void emergency(@Nullable String template, @Nullable Object... arguments) {
        log(Level.EMERGENCY, template, arguments);
    }
}
