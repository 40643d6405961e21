package io.plop.internal.plugin.logback;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Logback's durations: a number of milliseconds, or a number and a unit such as {@code 30 seconds}. */
final class Durations {
    private static final Pattern SYNTAX = Pattern.compile(
            "(\\d{1,9}(?:\\.\\d{1,9})?)\\s*(|milli(?:second)?|second|minute|hour|day)s?", Pattern.CASE_INSENSITIVE);

    private Durations() {}

    /** Empty if the text is no duration, which is then the element's problem. */
    static Optional<Duration> parse(String text, Element source) {
        Matcher duration = SYNTAX.matcher(text);
        if (!duration.matches()) {
            source.warn("'" + text + "' is left out; write a duration such as '30 seconds' or '5 minutes'");
            return Optional.empty();
        }
        long unit = switch (duration.group(2).toLowerCase(Locale.ROOT)) {
            case "second" -> 1000;
            case "minute" -> 60_000;
            case "hour" -> 3_600_000;
            case "day" -> 86_400_000;
            default -> 1;
        };
        return Optional.of(Duration.ofMillis((long) (Double.parseDouble(duration.group(1)) * unit)));
    }

    /** Sets the key to the duration in that child, unless it is none or nothing. */
    static void copy(Element parent, String child, Keys keys, String key) {
        parent.child(child)
                .ifPresent(source -> parse(source.text(), source)
                        .filter(duration -> !duration.isZero())
                        .ifPresent(duration -> keys.set(key, format(duration), source)));
    }

    /** As a key's value. */
    static String format(Duration duration) {
        return duration.toMillisPart() == 0 ? duration.toSeconds() + "s" : duration.toMillis() + "ms";
    }
}
