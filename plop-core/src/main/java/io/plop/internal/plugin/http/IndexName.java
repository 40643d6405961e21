package io.plop.internal.plugin.http;

import io.plop.internal.layout.pattern.DateWord;
import io.plop.internal.spi.settings.ComponentOptions;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The option {@code index}, in which {@code %d{...}} stands for the event's date, in UTC unless it names a zone. */
final class IndexName {
    private static final Pattern VALID = Pattern.compile("(?![-_+]|\\.\\.?$)[^\\p{Lu}\\p{Cc}\\\\/*?\"<>| ,#:%]{1,255}");

    private final DateTimeFormatter format;
    private long lastSecond = Long.MIN_VALUE;
    private String last = "";

    IndexName(ComponentOptions options) {
        String text = options.require("index", String.class).strip();
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
        Matcher date = DateWord.IN_NAME.matcher(text);
        ZoneId zone = ZoneOffset.UTC;
        int end = 0;
        try {
            for (; date.find(); end = date.end()) {
                DateWord word = DateWord.parse(date.group(1));
                if (word.auxiliary() || !word.locale().isEmpty()) {
                    throw new IllegalArgumentException("it takes only a format and a time zone");
                }
                zone = word.zoneOr(zone);
                builder.appendLiteral(text.substring(end, date.start())).appendPattern(word.formatOr("yyyy.MM.dd"));
            }
        } catch (IllegalArgumentException wrong) {
            options.reject("index", "has a wrong date pattern: " + wrong.getMessage());
            end = text.length();
            builder = new DateTimeFormatterBuilder().appendLiteral("invalid");
        }
        format = builder.appendLiteral(text.substring(end))
                .toFormatter(Locale.ROOT)
                .withZone(zone);
        if (options.isSet("index") && !VALID.matcher(at(0)).matches()) {
            options.reject(
                    "index",
                    "is not the name of an index, which is in lower case, has none of \\/*?\"<>|,#: or a space, and has"
                            + " no pattern but a date, as in logs-%d{yyyy.MM.dd}");
        }
    }

    String at(long millis) {
        long second = Math.floorDiv(millis, 1000);
        if (second != lastSecond) {
            last = format.format(Instant.ofEpochSecond(second));
            lastSecond = second;
        }
        return last;
    }
}
