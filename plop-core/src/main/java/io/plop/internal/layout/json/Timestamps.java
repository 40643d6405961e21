package io.plop.internal.layout.json;

import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.time.JavaDates;
import io.plop.internal.layout.time.TimeFormat;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;

/** Writes an event's time, by a date format or by the name of one of {@link DateTimeFormatter}'s constants. */
final class Timestamps {
    static final String WITH_OFFSET = "ISO_OFFSET_DATE_TIME";
    static final String INSTANT = "ISO_INSTANT";

    private static final String DATE_AND_TIME = "uuuu-MM-dd'T'HH:mm:ss";
    private static final int FRACTION = 9;
    private static final Map<String, String> WHOLE_SECONDS = Map.of(
            "ISO_LOCAL_DATE", "uuuu-MM-dd",
            "ISO_DATE", "uuuu-MM-ddXXX",
            "ISO_OFFSET_DATE", "uuuu-MM-ddXXX",
            "ISO_ORDINAL_DATE", "uuuu-DDDXXX",
            "BASIC_ISO_DATE", "uuuuMMddXX");

    private Timestamps() {}

    /** Throws {@code IllegalArgumentException} if the format is malformed. */
    static EventWriter of(String format, ZoneId zone) {
        return switch (format) {
            case WITH_OFFSET -> iso(DATE_AND_TIME, "XXX", zone, 1);
            case INSTANT -> iso(DATE_AND_TIME, "XXX", ZoneOffset.UTC, 3);
            case "ISO_ZONED_DATE_TIME", "ISO_DATE_TIME" ->
                iso(DATE_AND_TIME, zone instanceof ZoneOffset ? "XXX" : "XXX'['VV']'", zone, 1);
            case "ISO_LOCAL_DATE_TIME" -> iso(DATE_AND_TIME, "", zone, 1);
            case "ISO_LOCAL_TIME" -> iso("HH:mm:ss", "", zone, 1);
            case "ISO_OFFSET_TIME", "ISO_TIME" -> iso("HH:mm:ss", "XXX", zone, 1);
            case "ISO_WEEK_DATE" -> by(DateTimeFormatter.ISO_WEEK_DATE, zone);
            case "RFC_1123_DATE_TIME" -> by(DateTimeFormatter.RFC_1123_DATE_TIME, zone);
            default -> JavaDates.compile(WHOLE_SECONDS.getOrDefault(format, format), zone, Locale.ENGLISH)::write;
        };
    }

    private static EventWriter by(DateTimeFormatter formatter, ZoneId zone) {
        return (event, out) -> formatter.formatTo(event.time().atZone(zone), out);
    }

    /** ISO 8601, whose fraction loses trailing zeros in groups of {@code step} digits. */
    private static EventWriter iso(String seconds, String offset, ZoneId zone, int step) {
        TimeFormat time = JavaDates.compile(seconds + ".SSSSSSSSS" + offset, zone, Locale.ROOT);
        int width = seconds.replace("'", "").length() + 1 + FRACTION;
        return (event, out) -> {
            int end = out.length() + width;
            time.write(event, out);
            byte[] text = out.array();
            if (text[end - 1] == '0') {
                int zeros = 1;
                while (text[end - 1 - zeros] == '0') {
                    zeros++;
                }
                out.delete(zeros == FRACTION ? end - FRACTION - 1 : end - zeros / step * step, end);
            }
        };
    }
}
