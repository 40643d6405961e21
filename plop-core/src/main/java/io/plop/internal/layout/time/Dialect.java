package io.plop.internal.layout.time;

import io.plop.Options;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Whose conventions a pattern or date format follows. */
public enum Dialect {
    JAVA,
    /** As {@link #JAVA}, but where the two differ it does as Logback does. */
    LOGBACK,
    LOG4PHP;

    private static final Pattern DOUBLED_LETTER = Pattern.compile("(?<!\\\\)([a-zA-Z])\\1");

    /**
     * Reads a date format from the option {@code name}, with {@code timezone} and {@code dialect}. Without a dialect
     * the format shows its own: Java's letters come doubled, PHP's never do, and strftime's follow a percent sign.
     */
    public static TimeFormat readDateFormat(Options options, String name, String fallback) {
        String format = options.get(name, String.class, fallback);
        ZoneId zone = readZone(options);
        Optional<Dialect> dialect = options.find("dialect", Dialect.class);
        try {
            if (dialect.isEmpty() && format.contains("%")) {
                return StrftimeDates.compile(format, zone);
            }
            Dialect letters = dialect.orElse(DOUBLED_LETTER.matcher(format).find() ? JAVA : LOG4PHP);
            DateFormatLint.warn(options, name, format, letters);
            return JavaDates.isPreset(format) || letters != LOG4PHP
                    ? JavaDates.compile(format, zone, dialect.orElse(JAVA).locale())
                    : PhpDates.compile(format, zone, 6);
        } catch (IllegalArgumentException wrong) {
            options.reject(name, String.valueOf(wrong.getMessage()));
            return PhpDates.compile("", zone, 6);
        }
    }

    /** The language of the names of days and months. */
    public Locale locale() {
        return this == LOGBACK ? Locale.getDefault() : Locale.ENGLISH;
    }

    public static ZoneId readZone(Options options) {
        return options.get("timezone", ZoneId.class, ZoneId.systemDefault());
    }
}
