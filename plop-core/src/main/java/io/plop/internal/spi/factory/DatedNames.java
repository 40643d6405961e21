package io.plop.internal.spi.factory;

import io.plop.internal.layout.pattern.DateWord;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names with dates in them, such as {@code logs-%d{yyyy.MM.dd, UTC}}. */
public final class DatedNames {
    /** An escape such as {@code %d0} is no date. */
    private static final Pattern DATE = Pattern.compile("%d(?:ate)?(?:\\{([^}]*)}|(?![a-zA-Z0-9]))");

    private DatedNames() {}

    /** What gives the name for a time, by default in UTC. Throws {@code IllegalArgumentException} for a wrong date. */
    public static DateTimeFormatter compile(String name, String usualFormat) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
        ZoneId zone = ZoneOffset.UTC;
        int end = 0;
        for (Matcher date = DATE.matcher(name); date.find(); end = date.end()) {
            DateWord word = DateWord.parse(date.group(1));
            if (word.auxiliary() || !word.locale().isEmpty()) {
                throw new IllegalArgumentException("it takes only a format and a time zone");
            }
            zone = word.zoneOr(zone);
            builder.appendLiteral(name.substring(end, date.start())).appendPattern(word.formatOr(usualFormat));
        }
        return builder.appendLiteral(name.substring(end))
                .toFormatter(Locale.ROOT)
                .withZone(zone);
    }
}
