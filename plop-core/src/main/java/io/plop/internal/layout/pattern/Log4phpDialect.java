package io.plop.internal.layout.pattern;

import io.plop.internal.layout.TtccLayout;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.time.PhpDates;
import io.plop.internal.layout.time.TimeFormat;
import io.plop.internal.spi.host.ProcessInfo;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.support.text.NameAbbreviator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code log4php} dialect: no escapes or groups, PHP's date letters, and widths that keep the start. */
final class Log4phpDialect {
    private static final Pattern CONVERSION = Pattern.compile("%([0-9.-]*+)([a-zA-Z]++)(?:\\{([^}]*+)})?");
    private static final String SEPARATORS = ".\\";

    private Log4phpDialect() {}

    /** Throws {@code PatternException} if the pattern is malformed. */
    static List<PatternPart> parse(String pattern, ConversionWords vocabulary, LineBreaks lineBreaks) {
        List<PatternPart> parts = new ArrayList<>();
        Matcher found = CONVERSION.matcher(pattern);
        int copied = 0;
        while (found.find()) {
            parts.add(PatternPart.literal(pattern.substring(copied, found.start())));
            List<String> options =
                    found.group(3) == null ? List.of() : List.of(found.group(3).strip());
            try {
                parts.addAll(Width.parse(found.group(1), Dialect.LOG4PHP)
                        .applyTo(
                                vocabulary.use(found.group(2), new Conversion(List.of(), options, false)), lineBreaks));
            } catch (IllegalArgumentException wrong) {
                throw new PatternException(found.start(), String.valueOf(wrong.getMessage()));
            }
            copied = found.end();
        }
        parts.add(PatternPart.literal(pattern.substring(copied)));
        return parts;
    }

    static ConversionWords vocabulary(PatternStyle style) {
        ConversionWords words = new ConversionWords();
        CommonWords.addTo(words, style);
        CommonWords.addCallerWords(words, style, "NA", Log4phpDialect::shortener);
        words.define("logger c lo, t, date d, relative r", (name, use) -> List.of(part(name, use, style)));
        words.defineThrowable(
                "exception ex throwable", (name, use) -> List.of(CommonWords.trace(style.appendedTrace(), "")));
        return words;
    }

    private static PatternPart part(String name, Conversion use, PatternStyle style) {
        return switch (name) {
            case "logger" -> {
                UnaryOperator<String> shortener = shortener(use);
                yield CommonWords.logger(style, logger -> shortener.apply(TtccLayout.loggerName(logger)));
            }
            case "t" -> PatternPart.literal(Long.toString(ProcessInfo.PID));
            case "date" -> PatternPart.of(date(use, style)::write);
            case "relative" ->
                PatternPart.of((event, out) ->
                        out.append(String.format(Locale.ROOT, "%,.4f", event.millisSinceStart() / 1000.0)));
            default -> throw ConversionWords.undefined(name);
        };
    }

    /** As in log4php, an option that is no length leaves the name whole. */
    private static UnaryOperator<String> shortener(Conversion use) {
        if (!use.option(0).matches("\\d{1,9}")) {
            return name -> name;
        }
        int length = use.number(0);
        return name -> NameAbbreviator.shorten(name.replaceAll("^[.\\\\ ]+|[.\\\\ ]+$", ""), length, SEPARATORS, 0);
    }

    private static TimeFormat date(Conversion use, PatternStyle style) {
        String format = use.option(0).isEmpty() ? style.dateFormat() : use.option(0);
        String letters = switch (format) {
            case "", "ISO8601" -> "c";
            case "ABSOLUTE" -> "H:i:s";
            case "DATE" -> "d M Y H:i:s.u";
            default -> format;
        };
        return PhpDates.compile(letters, style.zone(), 3);
    }
}
