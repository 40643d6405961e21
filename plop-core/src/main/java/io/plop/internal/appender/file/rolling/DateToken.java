package io.plop.internal.appender.file.rolling;

import io.plop.internal.layout.pattern.DateWord;
import io.plop.internal.layout.time.JavaDates;
import io.plop.internal.layout.time.TimeFormat;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One {@code %d{format, zone, aux}} in a file's name. As in Logback, weeks and the names of months and days are the locale's. */
final class DateToken {
    private static final Pattern FIELD = Pattern.compile("'[^']*+(?:''[^']*+)*+'|([a-zA-Z])\\1*|.");
    private static final Pattern NUMERIC = Pattern.compile("[yuYdDFwWHhKkmsSAnNg]+|[MLQqec]{1,2}");
    private static final Pattern PRINTED = Pattern.compile("(\\d+)|(\\p{L}+)|.");
    private static final long SAMPLE_TIME = 1_700_000_000_000L;

    /** A year in steps of this meets every month, weekday and hour, and both summer and winter time. */
    private static final long SAMPLE_STEP = (10 * 24 + 1) * 3_600_000L;

    private final String format;
    private final ZoneId zone;
    private final boolean auxiliary;
    private final Locale locale = Locale.getDefault();
    private final TimeFormat printer;
    private final @Nullable DateTimeFormatter parser;

    /** Takes what stands between the braces. Throws {@code IllegalArgumentException} if it is malformed. */
    DateToken(String options, ZoneId usualZone) {
        DateWord word = DateWord.parse(options);
        if (!word.locale().isEmpty() || !word.surplus().isEmpty()) {
            throw new IllegalArgumentException("'" + options + "' has more than a date format, a time zone and aux");
        }
        format = word.formatOr("yyyy-MM-dd");
        auxiliary = word.auxiliary();
        zone = word.zoneOr(usualZone);
        printer = JavaDates.compile(format, zone, locale);
        parser = parserOf(format, locale);
    }

    /** The {@code %s} of a {@code daily-file}. Its letters may be PHP's, so what it prints tells its finest field. */
    DateToken(TimeFormat datePattern) {
        auxiliary = false;
        zone = datePattern.zone();
        printer = datePattern;
        parser = null;
        long eleven =
                LocalDateTime.of(2024, 1, 10, 11, 0).atZone(zone).toInstant().toEpochMilli();
        LongPredicate changesIn = millis -> !datePattern.format(eleven).equals(datePattern.format(eleven + millis));
        format = changesIn.test(1_000) ? "s" : changesIn.test(60_000) ? "m" : changesIn.test(3_600_000) ? "H" : "d";
    }

    private static @Nullable DateTimeFormatter parserOf(String format, Locale locale) {
        try {
            return DateTimeFormatter.ofPattern(format, locale);
        } catch (IllegalArgumentException preset) {
            return null;
        }
    }

    /** Whether it only names, and does not set the period. */
    boolean isAuxiliary() {
        return auxiliary;
    }

    ZoneId zone() {
        return zone;
    }

    /** Quoted text does not count. */
    boolean hasAnyLetterOf(String letters) {
        return format.replaceAll("'[^']*'", "").chars().anyMatch(letter -> letters.indexOf(letter) >= 0);
    }

    String print(long millis) {
        return printer.format(millis);
    }

    /** As much of a date as the text tells. */
    Optional<TemporalAccessor> parse(String text) {
        try {
            return Optional.ofNullable(parser).map(known -> known.parse(text));
        } catch (DateTimeException notOne) {
            return Optional.empty();
        }
    }

    /** False for digits that are no date, as in {@code 2024-13-45}. A format that cannot be read back allows any. */
    boolean isDate(String text) {
        return parse(text).isPresent() || parse(print(SAMPLE_TIME)).isEmpty();
    }

    /** What it can print and little else, since files that match it get deleted. It has no groups. */
    String regex() {
        if (parser == null) {
            return PRINTED.matcher(print(SAMPLE_TIME))
                    .results()
                    .map(part -> part.group(1) != null
                            ? "\\d{1," + part.group().length() + "}"
                            : part.group(2) != null ? "\\p{L}+" : Pattern.quote(part.group()))
                    .collect(Collectors.joining());
        }
        return FIELD.matcher(format)
                .results()
                .map(field -> regexOf(field.group()))
                .collect(Collectors.joining());
    }

    private String regexOf(String field) {
        if (NUMERIC.matcher(field).matches()) {
            int usual =
                    JavaDates.compile(field, zone, locale).format(SAMPLE_TIME).length();
            int most = Math.max(usual, "AnN".indexOf(field.charAt(0)) >= 0 ? 15 : 2);
            return "\\d{" + ("yuY".indexOf(field.charAt(0)) >= 0 ? usual : field.length()) + "," + most + "}";
        }
        if (field.matches("p+|[\\[\\]]")) {
            return " *";
        }
        if (!Character.isLetter(field.charAt(0))) {
            return Pattern.quote(JavaDates.compile(field, zone, locale).format(SAMPLE_TIME));
        }
        TimeFormat words = JavaDates.compile(field, zone, locale);
        return LongStream.range(0, 37)
                .mapToObj(i -> words.format(SAMPLE_TIME + i * SAMPLE_STEP))
                .distinct()
                .map(Pattern::quote)
                .collect(Collectors.joining("|", "(?:", ")"));
    }
}
