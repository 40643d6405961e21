package io.plop.internal.layout.time;

import io.plop.internal.layout.time.TimeFormat.Piece;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Date formats in the letters of PHP's {@code date()}. Any text is one: what is no letter is copied. */
public final class PhpDates {

    private PhpDates() {}

    /** {@code u} prints {@code digitsOfU} digits of the second's fraction: 6 in PHP, but 3 in log4php's patterns. */
    public static TimeFormat compile(String format, ZoneId zone, int digitsOfU) {
        List<Piece> pieces = new ArrayList<>();
        int[] letters = format.codePoints().toArray();
        int next = 0;
        while (next < letters.length) {
            int letter = letters[next++];
            if (letter == '\\' && next < letters.length) {
                pieces.add(Piece.of(literal(letters[next++])));
            } else if (letter == 'u' || letter == 'v') {
                pieces.add(Piece.fraction(letter == 'u' ? digitsOfU : 3));
            } else {
                pieces.add(Piece.of(text(letter)));
            }
        }
        return new TimeFormat(pieces, zone, true);
    }

    private static Function<ZonedDateTime, String> text(int letter) {
        return switch (letter) {
            case 'd' -> java("dd");
            case 'j' -> java("d");
            case 'S' -> time -> ordinalSuffix(time.getDayOfMonth());
            case 'D' -> java("EEE");
            case 'l' -> java("EEEE");
            case 'N' -> number(1, time -> time.getDayOfWeek().getValue());
            case 'w' -> number(1, time -> time.getDayOfWeek().getValue() % 7);
            case 'z' -> number(1, time -> time.getDayOfYear() - 1);
            case 'W' -> number(2, time -> time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            case 'm' -> java("MM");
            case 'n' -> java("M");
            case 'M' -> java("MMM");
            case 'F' -> java("MMMM");
            case 't' -> number(1, time -> time.toLocalDate().lengthOfMonth());
            case 'Y', 'x' -> java("uuuu");
            case 'X' -> java("+uuuu");
            case 'y' -> java("uu");
            case 'o' -> number(1, time -> time.get(IsoFields.WEEK_BASED_YEAR));
            case 'L' -> time -> time.toLocalDate().isLeapYear() ? "1" : "0";
            case 'H' -> java("HH");
            case 'G' -> java("H");
            case 'h' -> java("hh");
            case 'g' -> java("h");
            case 'i' -> java("mm");
            case 's' -> java("ss");
            case 'a' -> time -> time.getHour() < 12 ? "am" : "pm";
            case 'A' -> time -> time.getHour() < 12 ? "AM" : "PM";
            case 'B' -> number(3, time -> Math.floorMod(time.toEpochSecond() + 3600, 86_400) * 1000L / 86_400);
            case 'e' ->
                time -> time.getZone().equals(ZoneOffset.UTC)
                        ? "UTC"
                        : time.getZone().getId();
            case 'T' -> java("zzz").andThen(name -> name.equals("Z") ? "UTC" : name);
            case 'P' -> java("xxx");
            case 'p' -> java("XXX");
            case 'O' -> java("xx");
            case 'Z' -> time -> Integer.toString(time.getOffset().getTotalSeconds());
            case 'I' -> time -> time.getZone().getRules().isDaylightSavings(time.toInstant()) ? "1" : "0";
            case 'c' -> java("uuuu-MM-dd'T'HH:mm:ssxxx");
            case 'r' -> java("EEE, dd MMM uuuu HH:mm:ss xx");
            case 'U' -> number(1, ZonedDateTime::toEpochSecond);
            default -> literal(letter);
        };
    }

    private static Function<ZonedDateTime, String> literal(int codePoint) {
        return time -> Character.toString(codePoint);
    }

    private static Function<ZonedDateTime, String> java(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)::format;
    }

    private static Function<ZonedDateTime, String> number(int digits, ToLongFunction<ZonedDateTime> value) {
        return time -> {
            String text = Long.toString(value.applyAsLong(time));
            return "0".repeat(Math.max(0, digits - text.length())) + text;
        };
    }

    private static String ordinalSuffix(int day) {
        return switch (day / 10 == 1 ? 0 : day % 10) {
            case 1 -> "st";
            case 2 -> "nd";
            case 3 -> "rd";
            default -> "th";
        };
    }
}
