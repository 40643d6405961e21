package io.plop.internal.layout.time;

import io.plop.Options;
import io.plop.internal.spi.settings.ComponentOptions;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises date formats that are valid, and surely do not print what was meant. */
public final class DateFormatLint {
    private static final int LONGEST_SHOWN = 60;
    private static final Pattern JAVA_FIELD = Pattern.compile("yyyy|YYYY|MM|dd|HH|mm|ss|SSS");
    private static final Pattern STRFTIME = Pattern.compile("%[a-zA-Z]");

    private DateFormatLint() {}

    /** Warns if the format, which that option gives, is a slip. */
    public static void warn(Options options, String name, String format, Dialect dialect) {
        find(format, dialect).ifPresent(slip -> ComponentOptions.of(options).warn(name, slip));
    }

    public static Optional<String> find(String format, Dialect dialect) {
        if (JavaDates.isPreset(format)) {
            return Optional.empty();
        }
        return (dialect == Dialect.LOG4PHP
                        ? inPhp(format.replaceAll("\\\\.", " "))
                        : inJava(format.replaceAll("'[^']*+'", " ")))
                .map(slip -> (format.length() > LONGEST_SHOWN ? "a date format " : "the date format '" + format + "' ")
                        + slip);
    }

    private static Optional<String> inPhp(String letters) {
        return JAVA_FIELD.matcher(letters).find()
                ? Optional.of(
                        "has Java's letters, but log4php's dialect prints each letter by itself; write Y-m-d H:i:s")
                : Optional.empty();
    }

    private static Optional<String> inJava(String letters) {
        boolean hour = hasAny(letters, "HhKk");
        boolean day = hasAny(letters, "dD");
        boolean month = hasAny(letters, "ML");
        boolean week = hasAny(letters, "w");
        boolean year = hasAny(letters, "yuY");
        String slip = null;
        if (STRFTIME.matcher(letters).find()) {
            slip = "has the conversions of strftime; write Java's letters, as in yyyy-MM-dd HH:mm:ss";
        } else if (hasAny(letters, "m") && !month && (hour ? year && hasAny(letters, "d") : year || day)) {
            slip = "prints the minute where the month belongs; write MM, as in yyyy-MM-dd"
                    + (letters.contains("mm") ? "" : ", or PHP's letters with dialect: log4php");
        } else if (letters.matches("(?s).*[Hh]:MM(?!M).*")) {
            slip = "prints the month where the minute belongs; write mm, as in HH:mm:ss";
        } else if (letters.matches("(?s).*m:SS(?!S).*") && !hasAny(letters, "s")) {
            slip = "prints a fraction where the second belongs; write ss, as in HH:mm:ss";
        } else if (hasAny(letters, "D") && month && !hasAny(letters, "d")) {
            slip = "prints the day of the year beside a month; write dd, as in yyyy-MM-dd";
        } else if (hasAny(letters, "Y") && !week && (month || day)) {
            slip = "has the year of the week, which is wrong around New Year; write yyyy";
        } else if (week && hasAny(letters, "yu") && !hasAny(letters, "Y") && !day && !month) {
            slip = "has the calendar's year beside a week, which is wrong around New Year; write YYYY";
        }
        return Optional.ofNullable(slip);
    }

    private static boolean hasAny(String letters, String wanted) {
        return wanted.chars().anyMatch(letter -> letters.indexOf(letter) >= 0);
    }
}
