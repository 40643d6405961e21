package io.plop;

import java.util.Locale;

/** How severe an event is, least severe first. {@link #ALL} and {@link #OFF} are thresholds only. */
public enum Level {
    ALL,
    TRACE,
    DEBUG,
    INFO,
    NOTICE,
    WARN,
    ERROR,
    CRITICAL,
    FATAL,
    ALERT,
    EMERGENCY,
    OFF;

    /** Whether this level is as severe as {@code other}, or more. */
    public boolean isAtLeast(Level other) {
        return ordinal() >= other.ordinal();
    }

    /**
     * Reads a level's name in any letter case. {@code WARNING} is {@link #WARN}.
     *
     * @throws IllegalArgumentException if there is no such level
     */
    public static Level parse(String name) {
        String upper = name.strip().toUpperCase(Locale.ROOT);
        return upper.equals("WARNING") ? WARN : valueOf(upper);
    }
}
