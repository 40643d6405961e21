package io.plop.internal.plugin.http;

import io.plop.internal.spi.factory.DatedNames;
import io.plop.internal.spi.settings.ComponentOptions;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.regex.Pattern;

/** The option {@code index}, in which {@code %d{...}} stands for the event's date, in UTC unless it names a zone. */
final class IndexName {
    private static final Pattern VALID = Pattern.compile("(?![-_+]|\\.\\.?$)[^\\p{Lu}\\p{Cc}\\\\/*?\"<>| ,#:%]{1,255}");

    private final DateTimeFormatter format;

    IndexName(ComponentOptions options) {
        String text = options.require("index", String.class).strip();
        format = compile(text, options);
        if (options.isSet("index") && !VALID.matcher(at(0)).matches()) {
            options.reject(
                    "index",
                    "is not the name of an index, which is in lower case, has none of \\/*?\"<>|,#: or a space, and has"
                            + " no pattern but a date, as in logs-%d{yyyy.MM.dd}");
        }
    }

    private static DateTimeFormatter compile(String name, ComponentOptions options) {
        try {
            return DatedNames.compile(name, "yyyy.MM.dd");
        } catch (IllegalArgumentException wrong) {
            options.reject("index", "has a wrong date pattern: " + wrong.getMessage());
            return DatedNames.compile("invalid", "");
        }
    }

    String at(long millis) {
        return format.format(Instant.ofEpochSecond(Math.floorDiv(millis, 1000)));
    }
}
