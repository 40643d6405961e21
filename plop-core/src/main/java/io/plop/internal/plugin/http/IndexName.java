package io.plop.internal.plugin.http;

import io.plop.internal.config.SectionOptions;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The option {@code index}, in which {@code %d{...}} stands for the event's date in UTC. */
final class IndexName {
    private static final Pattern DATE = Pattern.compile("%d(?:ate)?(?:\\{([^}]*)})?");
    private static final Pattern VALID = Pattern.compile("(?![-_+]|\\.\\.?$)[^\\p{Lu}\\p{Cc}\\\\/*?\"<>| ,#:%]{1,255}");

    private final DateTimeFormatter format;
    private long lastSecond = Long.MIN_VALUE;
    private String last = "";

    IndexName(SectionOptions options) {
        String text = options.require("index", String.class).strip();
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
        Matcher date = DATE.matcher(text);
        int end = 0;
        try {
            for (; date.find(); end = date.end()) {
                builder.appendLiteral(text.substring(end, date.start()))
                        .appendPattern(Objects.requireNonNullElse(date.group(1), "yyyy.MM.dd"));
            }
        } catch (IllegalArgumentException wrong) {
            options.reject("index", "has a wrong date pattern: " + wrong.getMessage());
            end = text.length();
            builder = new DateTimeFormatterBuilder().appendLiteral("invalid");
        }
        format = builder.appendLiteral(text.substring(end))
                .toFormatter(Locale.ROOT)
                .withZone(ZoneOffset.UTC);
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
