package io.plop.internal.spi.event;

import io.plop.Level;

/** Levels in other systems' numbers. */
public final class Severities {

    private Severities() {}

    public static int syslog(Level level) {
        return switch (level) {
            case ALL, TRACE, DEBUG -> 7;
            case INFO -> 6;
            case NOTICE -> 5;
            case WARN -> 4;
            case ERROR -> 3;
            case CRITICAL -> 2;
            case FATAL, ALERT -> 1;
            case EMERGENCY, OFF -> 0;
        };
    }
}
