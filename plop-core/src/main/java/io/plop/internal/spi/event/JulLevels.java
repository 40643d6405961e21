package io.plop.internal.spi.event;

import io.plop.Level;

/** Plop's levels as those of {@code java.util.logging}. */
public final class JulLevels {
    private JulLevels() {}

    /** A level that JUL lacks is rounded down, so that as a threshold it stops nothing that Plop wants. */
    public static java.util.logging.Level of(Level level) {
        return switch (level) {
            case ALL, TRACE -> java.util.logging.Level.FINEST;
            case DEBUG -> java.util.logging.Level.FINE;
            case INFO, NOTICE -> java.util.logging.Level.INFO;
            case WARN -> java.util.logging.Level.WARNING;
            case ERROR, CRITICAL, FATAL, ALERT, EMERGENCY -> java.util.logging.Level.SEVERE;
            case OFF -> java.util.logging.Level.OFF;
        };
    }
}
