package io.plop.internal.layout.pattern;

import io.plop.Options;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.TextLayout;
import io.plop.internal.layout.time.DateFormatLint;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.time.JavaDates;
import io.plop.internal.layout.trace.StackTraces;
import io.plop.internal.layout.trace.TraceOptions;
import io.plop.internal.spi.host.LayoutHost;
import io.plop.internal.spi.text.LineBreaks;
import java.time.ZoneId;
import java.util.Locale;

/**
 * What a layout's options say about how its words print.
 *
 * @param dateFormat the format of a bare {@code %date}; empty for the dialect's own
 * @param lenient false for the one strict form, in which a stray option is a mistake. Boot's patterns and the {@code
 *     logback} dialect were written for Logback, which passes over it
 * @param findsCaller false if the words for the call's place print as unknown, which spares the stack walk
 */
public record PatternStyle(
        Dialect dialect,
        LineBreaks lineBreaks,
        String dateFormat,
        ZoneId zone,
        LayoutHost host,
        TraceOptions traces,
        boolean lenient,
        boolean findsCaller) {

    public PatternStyle(Dialect dialect, LineBreaks lineBreaks, String dateFormat, ZoneId zone, LayoutHost host) {
        this(dialect, lineBreaks, dateFormat, zone, host, TraceOptions.NONE, dialect == Dialect.LOGBACK, true);
    }

    /** Reads the options that every pattern takes. */
    public static PatternStyle from(Options options, String defaultDateFormat, LayoutHost host) {
        Dialect dialect = options.get("dialect", Dialect.class, Dialect.JAVA);
        String dateFormat = options.get("date-format", String.class, defaultDateFormat);
        ZoneId zone = Dialect.readZone(options);
        DateFormatLint.warn(options, "date-format", dateFormat, dialect);
        try {
            if (dialect != Dialect.LOG4PHP) {
                JavaDates.compile(dateFormat, zone, Locale.ENGLISH);
            }
        } catch (IllegalArgumentException wrong) {
            options.reject("date-format", String.valueOf(wrong.getMessage()));
            dateFormat = "";
        }
        return new PatternStyle(
                dialect,
                TextLayout.lineBreaks(options),
                dateFormat,
                zone,
                host,
                TraceOptions.from(options),
                dialect == Dialect.LOGBACK,
                options.get("location-info", Boolean.class, true));
    }

    /** The style for Boot's {@code logging.pattern.*}, which is written for Logback whatever the dialect. */
    public PatternStyle forBoot() {
        return new PatternStyle(dialect, lineBreaks, dateFormat, zone, host, traces, true, findsCaller);
    }

    /** The style for text inside a JSON string, whose own escaping guards it. */
    public PatternStyle keepingLineBreaks() {
        return new PatternStyle(dialect, LineBreaks.KEEP, dateFormat, zone, host, traces, lenient, findsCaller);
    }

    /** Whether it keeps Logback's quirks too, such as a {@code )} that ends the pattern. */
    boolean isLogback() {
        return dialect == Dialect.LOGBACK;
    }

    /** The language of dates, which for Logback is the JVM's. */
    Locale locale() {
        return lenient ? Locale.getDefault() : Locale.ENGLISH;
    }

    /** The trace behind a pattern that has no word for it. */
    StackTraces appendedTrace() {
        return traces.traces(false, lineBreaks);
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
