package io.plop.internal.layout.pattern;

import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.time.JavaDates;
import io.plop.internal.layout.time.TimeFormat;
import java.util.List;

/** The words for an event's time in the {@code java} and {@code logback} dialects. */
final class TimeWords {

    private TimeWords() {}

    static void addTo(ConversionWords words, PatternStyle style) {
        words.define("date d, relative r, micros ms, epoch ep", (name, use) -> List.of(part(name, use, style)));
    }

    private static PatternPart part(String name, Conversion use, PatternStyle style) {
        return switch (name) {
            case "date" -> {
                TimeFormat date = date(use, style);
                yield date.isPrecise() && !style.isLogback()
                        ? PatternPart.of(date::write)
                        : new PatternPart(PatternPart.Scope.BURST, date::writeToTheMillisecond);
            }
            case "relative" ->
                new PatternPart(PatternPart.Scope.BURST, (event, out) -> out.appendNumber(event.millisSinceStart()));
            case "micros" -> PatternPart.of((event, out) -> out.appendDigits(event.nanoOfMilli() / 1000, 3));
            case "epoch" -> new PatternPart(PatternPart.Scope.BURST, epoch(use));
            default -> throw ConversionWords.undefined(name);
        };
    }

    private static EventWriter epoch(Conversion use) {
        if (!use.option(0).matches("(?i)|seconds|milliseconds")) {
            use.refuseUnlessLenient("the epoch is in seconds or milliseconds");
        }
        int divisor = use.option(0).equalsIgnoreCase("seconds") ? 1000 : 1;
        return (event, out) -> out.appendNumber(event.millis() / divisor);
    }

    private static TimeFormat date(Conversion use, PatternStyle style) {
        DateWord date = DateWord.of(use.options());
        if (date.auxiliary() || !date.surplus().isEmpty()) {
            use.refuseUnlessLenient("%date has no use for the option '"
                    + (date.auxiliary() ? "aux" : date.surplus().get(0)) + "'");
        }
        return JavaDates.compile(
                orDefault(date.formatOr(style.dateFormat()), style),
                date.zoneOr(style.zone()),
                date.localeOr(style.locale()));
    }

    private static String orDefault(String format, PatternStyle style) {
        if (style.isLogback()) {
            // Logback does not know these two names of Log4j's, and prints its default.
            return format.isEmpty() || format.equals("ABSOLUTE") || format.equals("DATE") ? "ISO8601" : format;
        }
        return format.isEmpty() ? JavaDates.ISO_WITH_OFFSET : format;
    }
}
