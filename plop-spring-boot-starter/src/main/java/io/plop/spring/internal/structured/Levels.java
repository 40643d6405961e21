package io.plop.spring.internal.structured;

import ch.qos.logback.classic.Level;

/** Logback's levels and Plop's. */
public final class Levels {

    private Levels() {}

    public static io.plop.Level toPlop(Level level) {
        return switch (level.toInt()) {
            case Level.OFF_INT -> io.plop.Level.OFF;
            case Level.ERROR_INT -> io.plop.Level.ERROR;
            case Level.WARN_INT -> io.plop.Level.WARN;
            case Level.INFO_INT -> io.plop.Level.INFO;
            case Level.DEBUG_INT -> io.plop.Level.DEBUG;
            default -> io.plop.Level.TRACE;
        };
    }

    /** The level that lets the same calls of SLF4J's by. */
    public static Level asThreshold(io.plop.Level level) {
        return level == io.plop.Level.NOTICE
                ? Level.WARN
                : level.isAtLeast(io.plop.Level.CRITICAL) ? Level.OFF : ofEvent(level);
    }

    /** The nearest level that is no higher. */
    public static Level ofEvent(io.plop.Level level) {
        return switch (level) {
            case ALL, TRACE -> Level.TRACE;
            case DEBUG -> Level.DEBUG;
            case INFO, NOTICE -> Level.INFO;
            case WARN -> Level.WARN;
            default -> Level.ERROR;
        };
    }
}
