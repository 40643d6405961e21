package io.plop.internal.layout.pattern;

import io.plop.internal.config.Values;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.time.JavaDates;
import io.plop.internal.layout.time.TimeFormat;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;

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
                yield date.isPrecise() && style.dialect() != Dialect.LOGBACK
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
        // In HH:mm:ss,SSS the comma belongs to the format, quoted or not.
        int zoneAt = use.option(1).startsWith("SSS") ? 2 : 1;
        String format = zoneAt == 2 ? use.option(0) + "," + use.option(1) : use.option(0);
        ZoneId zone = style.zone();
        if (!use.option(zoneAt).isEmpty()) {
            try {
                zone = Values.convert(use.option(zoneAt), ZoneId.class);
            } catch (IllegalArgumentException wrong) {
                throw new IllegalArgumentException("'" + use.option(zoneAt) + "' " + wrong.getMessage(), wrong);
            }
        }
        String language = use.option(zoneAt + 1);
        Locale usual = (style.forLogback() ? Dialect.LOGBACK : Dialect.JAVA).locale();
        return JavaDates.compile(
                meant(format.isEmpty() ? style.dateFormat() : format, style.dialect()),
                zone,
                language.isEmpty() ? usual : Locale.forLanguageTag(language));
    }

    private static String meant(String format, Dialect dialect) {
        if (dialect == Dialect.LOGBACK) {
            // Logback does not know these two names of Log4j's, and prints its default.
            return format.isEmpty() || format.equals("ABSOLUTE") || format.equals("DATE") ? "ISO8601" : format;
        }
        return format.isEmpty() ? JavaDates.ISO_WITH_OFFSET : format;
    }
}
