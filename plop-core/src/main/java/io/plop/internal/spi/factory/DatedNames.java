package io.plop.internal.spi.factory;

import io.plop.internal.layout.pattern.DateWord;
import io.plop.internal.spi.text.FileNameWord;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;

/** Names with dates in them, such as {@code logs-%d{yyyy.MM.dd, UTC}}. */
public final class DatedNames {

    private DatedNames() {}

    /** What gives the name for a time, by default in UTC. Throws {@code IllegalArgumentException} for a wrong date. */
    public static DateTimeFormatter compile(String name, String usualFormat) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
        ZoneId zone = ZoneOffset.UTC;
        int end = 0;
        for (FileNameWord date :
                FileNameWord.allIn(name).stream().filter(FileNameWord::isDate).toList()) {
            DateWord word = DateWord.parse(date.options());
            if (word.auxiliary() || !word.locale().isEmpty()) {
                throw new IllegalArgumentException("it takes only a format and a time zone");
            }
            zone = word.zoneOr(zone);
            builder.appendLiteral(name.substring(end, date.start())).appendPattern(word.formatOr(usualFormat));
            end = date.end();
        }
        return builder.appendLiteral(name.substring(end))
                .toFormatter(Locale.ROOT)
                .withZone(zone);
    }
}
