package io.plop.spring.internal.logs;

import io.plop.Level;
import io.plop.internal.spi.settings.Values;
import io.plop.internal.spi.text.Truncation;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads a request's parameters, or throws a {@link Refusal}. A blank one counts as absent, as a form sends those. */
final class Parameters {
    private static final int LONGEST_TEXT = 1000;
    private static final int LONGEST_QUOTED = 60;
    private static final int HIGHEST_LIMIT = 1000;

    private Parameters() {}

    static String text(String name, @Nullable String given) {
        if (given != null && given.length() > LONGEST_TEXT) {
            throw Refusal.ofParameter(name, "must have at most " + LONGEST_TEXT + " characters");
        }
        return given == null || given.isBlank() ? "" : given;
    }

    static int limit(@Nullable String given, int usual) {
        return (int) number("limit", given, 1, HIGHEST_LIMIT, usual);
    }

    static long number(String name, @Nullable String given, long least, long most, long usual) {
        if (given == null || given.isBlank()) {
            return usual;
        }
        String problem = "is not a whole number from " + least + (most == Long.MAX_VALUE ? " up" : " to " + most);
        try {
            long number = Long.parseLong(given.strip());
            if (number < least || number > most) {
                throw bad(name, given, problem);
            }
            return number;
        } catch (NumberFormatException wrong) {
            throw bad(name, given, problem);
        }
    }

    static Level level(@Nullable String given) {
        try {
            return given == null || given.isBlank() ? Level.ALL : Values.convert(given, Level.class);
        } catch (IllegalArgumentException wrong) {
            throw bad("level", String.valueOf(given), String.valueOf(wrong.getMessage()));
        }
    }

    /** An instant, or a duration back from now, in milliseconds since 1970. */
    static long time(String name, @Nullable String given, Instant now, long usual) {
        if (given == null || given.isBlank()) {
            return usual;
        }
        try {
            // The plus of an offset arrives as a space unless it was encoded.
            Instant time = given.contains(":")
                    ? Instant.parse(given.strip().replace(' ', '+'))
                    : now.minus(Values.convert(given, Duration.class));
            return Math.max(0, time.toEpochMilli());
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException wrong) {
            throw bad(name, given, "is neither a time such as 2026-07-04T03:05:09Z nor a duration such as 15m");
        }
    }

    private static Refusal bad(String name, String given, String problem) {
        return Refusal.ofParameter(name, "'" + Truncation.to(LONGEST_QUOTED, given) + "' " + problem);
    }
}
