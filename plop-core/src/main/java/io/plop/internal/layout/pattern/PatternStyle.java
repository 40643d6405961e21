package io.plop.internal.layout.pattern;

import io.plop.Options;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.Surroundings;
import io.plop.internal.layout.TextLayout;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.time.JavaDates;
import io.plop.internal.support.text.LineBreaks;
import java.time.ZoneId;
import java.util.Locale;

/**
 * What a layout's options say about how its words print.
 *
 * @param dateFormat the format of a bare {@code %date}; empty for the dialect's own
 *
 */
public record PatternStyle(
        Dialect dialect, LineBreaks lineBreaks, String dateFormat, ZoneId zone, Surroundings surroundings) {

    /** Reads the options that every pattern takes. */
    public static PatternStyle from(Options options, String defaultDateFormat, Surroundings surroundings) {
        Dialect dialect = options.get("dialect", Dialect.class, Dialect.JAVA);
        String dateFormat = options.get("date-format", String.class, defaultDateFormat);
        ZoneId zone = Dialect.readZone(options);
        try {
            if (dialect == Dialect.JAVA) {
                JavaDates.compile(dateFormat, zone, Locale.ENGLISH);
            }
        } catch (IllegalArgumentException wrong) {
            options.reject("date-format", String.valueOf(wrong.getMessage()));
            dateFormat = "";
        }
        return new PatternStyle(dialect, TextLayout.lineBreaks(options), dateFormat, zone, surroundings);
    }

    /** A part whose text is a logged value. */
    PatternPart guarded(EventWriter writer) {
        return PatternPart.of((event, out) -> {
            int start = out.length();
            writer.write(event, out);
            lineBreaks.guard(out, start);
        });
    }
}
