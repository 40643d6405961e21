package io.plop.internal.appender.file.rolling;

import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.NANO_OF_DAY;
import static java.time.temporal.ChronoField.YEAR;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a time back from the dates in a file's name, which unlike the file's own time survive a copy or a late compression. */
final class FileNameTime {
    private final List<DateToken> dates;
    private final List<String> texts;
    private final ZoneId zone;
    private final List<TemporalAccessor> parsed = new ArrayList<>();

    private FileNameTime(List<DateToken> dates, List<String> texts, ZoneId zone) {
        this.dates = dates;
        this.texts = texts;
        this.zone = zone;
        for (int i = 0; i < dates.size(); i++) {
            if (dates.get(i).zone().equals(zone)) {
                dates.get(i).parse(texts.get(i)).ifPresent(parsed::add);
            }
        }
    }

    /** A time at which the dates print those texts; empty if they do not tell one, as without a year. */
    static Optional<Long> of(List<DateToken> dates, List<String> texts, long now) {
        try {
            return dates.stream()
                    .filter(date -> !date.isAuxiliary())
                    .findFirst()
                    .flatMap(primary -> new FileNameTime(dates, texts, primary.zone()).find(now));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    private Optional<Long> find(long now) {
        Optional<Integer> year = field(YEAR)
                .or(() -> field(WeekFields.of(Locale.getDefault()).weekBasedYear()))
                .map(Long::intValue);
        if (year.isEmpty()) {
            return Optional.empty();
        }
        // Around New Year, the year of a week is not that of the month beside it.
        Optional<YearMonth> month = field(YEAR)
                .flatMap(calendars -> field(MONTH_OF_YEAR))
                .map(number -> YearMonth.of(year.get(), number.intValue()));
        Optional<LocalDate> day =
                month.flatMap(known -> field(DAY_OF_MONTH).map(number -> known.atDay(number.intValue())));
        // Weeks cross the ends of years, and yyyy-ww names two of them alike. The latest day that fits loses least.
        LocalDate first = day.or(() -> month.map(known -> known.atDay(1))).orElse(LocalDate.of(year.get() - 1, 12, 25));
        LocalDate last = month.map(YearMonth::atEndOfMonth).orElse(LocalDate.of(year.get() + 1, 1, 7));
        LocalDate today = LocalDate.ofInstant(Instant.ofEpochMilli(now), zone);
        LocalTime time = LocalTime.ofNanoOfDay(field(NANO_OF_DAY).orElse(0L));
        for (LocalDate each = day.orElse(last.isAfter(today) ? today : last);
                !each.isBefore(first);
                each = each.minusDays(1)) {
            long millis = each.atTime(time).atZone(zone).toInstant().toEpochMilli();
            if (printsTheTexts(millis)) {
                return Optional.of(millis);
            }
        }
        return Optional.empty();
    }

    private Optional<Long> field(TemporalField field) {
        return parsed.stream()
                .filter(each -> each.isSupported(field))
                .findFirst()
                .map(each -> each.getLong(field));
    }

    private boolean printsTheTexts(long millis) {
        return IntStream.range(0, dates.size())
                .allMatch(i ->
                        dates.get(i).isAuxiliary() || dates.get(i).print(millis).equals(texts.get(i)));
    }
}
