package io.plop.internal.appender.file.rolling;

import io.plop.internal.spi.settings.Values;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** The periods of rolling by time. They follow the zone's calendar, so a restart lands in the same period. */
public interface Schedule {
    Schedule NEVER = millis -> new Period(millis, Period.NEVER, Long.MAX_VALUE);

    /** The period that holds that time, for a file that is begun then. */
    Period around(long millis);

    /** Reads {@code midnight}, {@code month}, a weekday or a duration. Throws {@code IllegalArgumentException}. */
    static Schedule parse(String text, ZoneId zone) {
        String word = text.strip().toUpperCase(Locale.ROOT);
        if (word.equals("MONTH")) {
            return ofDates(zone, date -> date.withDayOfMonth(1), start -> start.plusMonths(1));
        }
        for (DayOfWeek day : DayOfWeek.values()) {
            if (day.name().equals(word)) {
                return ofDates(
                        zone, date -> date.with(TemporalAdjusters.previousOrSame(day)), start -> start.plusWeeks(1));
            }
        }
        Duration length = lengthOf(text);
        long days = length.toDays();
        if (days == 0) {
            return withinDays(zone, length.toMillis());
        }
        return ofDates(
                zone, date -> date.minusDays(Math.floorMod(date.toEpochDay(), days)), start -> start.plusDays(days));
    }

    /** From midnight to noon and from noon to midnight, also on the days when summer time changes. */
    static Schedule halfDays(ZoneId zone) {
        Schedule days = parse("midnight", zone);
        return millis -> {
            Period day = days.around(millis);
            long noon = Instant.ofEpochMilli(millis)
                    .atZone(zone)
                    .with(LocalTime.NOON)
                    .toInstant()
                    .toEpochMilli();
            return millis < noon ? new Period(millis, day.start(), noon) : new Period(millis, noon, day.end());
        };
    }

    /** The date format that tells this schedule's periods apart. */
    static String suffixFormat(String text) {
        Duration length = Character.isDigit(text.strip().charAt(0)) ? lengthOf(text) : Duration.ZERO;
        if (length.toSecondsPart() > 0) {
            return "yyyy-MM-dd_HH-mm-ss";
        }
        return length.toMinutesPart() > 0
                ? "yyyy-MM-dd_HH-mm"
                : length.toHoursPart() > 0 ? "yyyy-MM-dd_HH" : "yyyy-MM-dd";
    }

    private static Duration lengthOf(String text) {
        if (text.strip().equalsIgnoreCase("midnight")) {
            return Duration.ofDays(1);
        }
        if (!text.strip().matches("(?i)\\d{1,5}\\s*[smhd]")) {
            throw new IllegalArgumentException(
                    "is not midnight, month, a weekday such as monday, or a length such as 30s, 15m, 1h or 2d");
        }
        Duration length = Values.convert(text, Duration.class);
        if (length.isZero() || (length.toDays() > 0 && !length.equals(Duration.ofDays(length.toDays())))) {
            throw new IllegalArgumentException("must be from a second to a day, or a whole number of days");
        }
        return length;
    }

    private static Schedule ofDates(ZoneId zone, UnaryOperator<LocalDate> first, UnaryOperator<LocalDate> next) {
        return millis -> {
            LocalDate start = first.apply(LocalDate.ofInstant(Instant.ofEpochMilli(millis), zone));
            return new Period(
                    millis,
                    start.atStartOfDay(zone).toInstant().toEpochMilli(),
                    next.apply(start).atStartOfDay(zone).toInstant().toEpochMilli());
        };
    }

    /** Counted in elapsed time from midnight, so the hour that summer time repeats is a period of its own. */
    private static Schedule withinDays(ZoneId zone, long length) {
        Schedule days = ofDates(zone, date -> date, start -> start.plusDays(1));
        return millis -> {
            Period day = days.around(millis);
            long start = millis - (millis - day.start()) % length;
            return new Period(millis, start, Math.min(start + length, day.end()));
        };
    }
}
