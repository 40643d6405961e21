package io.plop.internal.layout.pattern;

import io.plop.internal.config.Values;
import io.plop.internal.event.Fields;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.StackTraces;
import io.plop.internal.layout.time.JavaDates;
import io.plop.internal.layout.time.TimeFormat;
import io.plop.internal.support.text.Buffer;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slf4j.Marker;

/** The {@code java} dialect: Logback's words and Spring Boot's, and log4php's where they do not clash. */
final class JavaWords {
    private static final Pattern CORRELATION_KEY = Pattern.compile("(.+)\\((\\d{1,3})\\)");

    private JavaWords() {}

    static ConversionWords vocabulary(PatternStyle style, boolean clrColors) {
        ConversionWords words = new ConversionWords();
        CommonWords.addTo(words, style);
        CommonWords.addCallerWords(words, "?", JavaWords::shortener);
        ColorWords.addTo(words, clrColors);
        addTimeWords(words, style);
        addThrowableWords(words, style);
        words.define("c lo logger", use -> CommonWords.logger(style, shortener(use)));
        words.define(
                "t thread",
                use -> PatternPart.of((event, out) -> event.origin().writeThreadName(style.lineBreaks(), out)));
        words.define("marker", use -> style.guarded(JavaWords::writeMarkers));
        words.define("kvp", use -> style.guarded(pairs(use, false)));
        words.define("maskedKvp", use -> style.guarded(pairs(use, true)));
        words.define("property", use -> PatternPart.literal(property(style, use.option(0))));
        words.define("cn contextName", use -> PatternPart.literal("default"));
        words.define("sn sequenceNumber lsn", use -> counter());
        words.define("correlationId", use -> style.guarded(correlation(use)));
        words.define("caller", JavaWords::callers);
        words.defineEnclosing("prefix", Conversion::content);
        words.defineEnclosing("replace", JavaWords::replace);
        words.defineEnclosing("esb", use -> inBrackets(use, property(style, use.option(0))));
        return words;
    }

    private static UnaryOperator<String> shortener(Conversion use) {
        int length = use.number(Integer.MAX_VALUE);
        return name -> name.length() < length ? name : NameAbbreviator.shorten(name, length, ".", 1);
    }

    private static String property(PatternStyle style, String name) {
        return name.isEmpty()
                ? ""
                : Objects.requireNonNullElse(style.surroundings().property(name), "");
    }

    private static void addTimeWords(ConversionWords words, PatternStyle style) {
        words.define("d date", use -> PatternPart.of(date(use, style)::write));
        words.define("r relative", use -> PatternPart.of((event, out) -> out.appendNumber(event.millisSinceStart())));
        words.define(
                "ms micros", use -> PatternPart.of((event, out) -> out.appendDigits(event.nanoOfMilli() / 1000, 3)));
        words.define("ep epoch", use -> {
            if (!use.option(0).matches("(?i)|seconds|milliseconds")) {
                throw new IllegalArgumentException("the epoch is in seconds or milliseconds");
            }
            int divisor = use.option(0).equalsIgnoreCase("seconds") ? 1000 : 1;
            return PatternPart.of((event, out) -> out.appendNumber(event.millis() / divisor));
        });
    }

    private static TimeFormat date(Conversion use, PatternStyle style) {
        // In HH:mm:ss,SSS the comma belongs to the format, quoted or not.
        int zoneAt = use.option(1).startsWith("SSS") ? 2 : 1;
        String format = zoneAt == 2 ? use.option(0) + "," + use.option(1) : use.option(0);
        if (format.isEmpty()) {
            format = style.dateFormat().isEmpty() ? JavaDates.ISO_WITH_OFFSET : style.dateFormat();
        }
        ZoneId zone = style.zone();
        if (!use.option(zoneAt).isEmpty()) {
            try {
                zone = Values.convert(use.option(zoneAt), ZoneId.class);
            } catch (IllegalArgumentException wrong) {
                throw new IllegalArgumentException("'" + use.option(zoneAt) + "' " + wrong.getMessage(), wrong);
            }
        }
        String language = use.option(zoneAt + 1);
        return JavaDates.compile(format, zone, language.isEmpty() ? Locale.ENGLISH : Locale.forLanguageTag(language));
    }

    private static void addThrowableWords(ConversionWords words, PatternStyle style) {
        String blankLine = System.lineSeparator();
        words.defineThrowable("ex exception throwable", use -> CommonWords.trace(traces(use, style, false, false), ""));
        words.defineThrowable(
                "xEx xException xThrowable", use -> CommonWords.trace(traces(use, style, true, false), ""));
        words.defineThrowable("rEx rootException", use -> CommonWords.trace(traces(use, style, true, true), ""));
        words.defineThrowable("wex", use -> CommonWords.trace(traces(use, style, false, false), blankLine));
        words.defineThrowable("wEx", use -> CommonWords.trace(traces(use, style, true, false), blankLine));
        words.defineThrowable("nopex nopexception", use -> PatternPart.literal(""));
    }

    private static StackTraces traces(Conversion use, PatternStyle style, boolean packaging, boolean rootFirst) {
        int depth = switch (use.option(0).toLowerCase(Locale.ROOT)) {
            case "full" -> Integer.MAX_VALUE;
            case "short" -> 1;
            default -> use.number(Integer.MAX_VALUE);
        };
        List<String> skipped =
                use.options().stream().skip(1).filter(text -> !text.isEmpty()).toList();
        return new StackTraces(depth, skipped, packaging, rootFirst, style.lineBreaks());
    }

    private static void writeMarkers(LogEvent event, Buffer out) {
        List<Marker> markers = event.markers();
        for (int i = 0; i < markers.size(); i++) {
            event.renderers().writeArgument(markers.get(i), out.append(i == 0 ? "" : " "));
        }
    }

    private static EventWriter pairs(Conversion use, boolean masks) {
        String quote = switch (use.option(0).toUpperCase(Locale.ROOT)) {
            case "NONE" -> "";
            case "SINGLE" -> "'";
            case "DOUBLE", "" -> "\"";
            default -> {
                if (!masks) {
                    throw new IllegalArgumentException("%kvp takes DOUBLE, SINGLE or NONE");
                }
                yield "\"";
            }
        };
        Set<String> masked = masks ? Set.copyOf(use.options()) : Set.of();
        return (event, out) -> {
            Fields pairs = event.pairs();
            for (int i = 0; i < pairs.size(); i++) {
                out.append(i == 0 ? "" : " ").append(pairs.key(i)).append('=').append(quote);
                event.renderers().writeArgument(masked.contains(pairs.key(i)) ? "XXX" : pairs.value(i), out);
                out.append(quote);
            }
        };
    }

    private static PatternPart callers(Conversion use) {
        int depth = use.number(5);
        return PatternPart.of((event, out) -> {
            List<StackTraceElement> frames = event.origin().callers(depth);
            for (int i = 0; i < frames.size(); i++) {
                out.append("Caller+")
                        .appendNumber(i)
                        .append("\t at ")
                        .append(frames.get(i).toString())
                        .newline();
            }
        });
    }

    private static PatternPart counter() {
        AtomicLong count = new AtomicLong();
        return PatternPart.of((event, out) -> out.appendNumber(count.incrementAndGet()));
    }

    private static EventWriter correlation(Conversion use) {
        List<String> columns = use.option(0).isEmpty() ? List.of("traceId(32)", "spanId(16)") : use.options();
        String[] keys = new String[columns.size()];
        int[] widths = new int[columns.size()];
        for (int i = 0; i < keys.length; i++) {
            Matcher column = CORRELATION_KEY.matcher(columns.get(i));
            if (!column.matches()) {
                throw new IllegalArgumentException(
                        "'" + columns.get(i) + "' is not a key and width such as spanId(16)");
            }
            keys[i] = column.group(1);
            widths[i] = Integer.parseInt(column.group(2));
        }
        String blank = "[" + " ".repeat(IntStream.of(widths).sum() + keys.length - 1) + "] ";
        return (event, out) -> {
            int start = out.length();
            boolean found = false;
            for (int i = 0; i < keys.length; i++) {
                String value = Objects.requireNonNullElse(Mdc.valueOf(event.mdcEntries(), keys[i]), "");
                found |= !value.isEmpty();
                out.append(i == 0 ? '[' : '-').append(value);
                out.insert(out.length(), ' ', Math.max(0, widths[i] - value.length()));
            }
            out.append("] ");
            if (!found) {
                out.truncate(start);
                out.append(blank);
            }
        };
    }

    private static List<PatternPart> replace(Conversion use) {
        if (use.options().size() != 2) {
            throw new IllegalArgumentException("%replace takes {'regex', 'replacement'}");
        }
        Pattern regex = Pattern.compile(use.option(0));
        String replacement = use.option(1);
        try {
            // The empty alternative matches, so that a reference to a missing group fails here and not in a log call.
            String unused = Pattern.compile("|" + regex.pattern()).matcher("").replaceFirst(replacement);
        } catch (IndexOutOfBoundsException noSuchGroup) {
            throw new IllegalArgumentException(noSuchGroup.getMessage(), noSuchGroup);
        }
        return List.of(PatternPart.rewriting(
                use.content(),
                (out, start) -> out.append(regex.matcher(out.cut(start)).replaceAll(replacement))));
    }

    private static List<PatternPart> inBrackets(Conversion use, String fallback) {
        return List.of(PatternPart.rewriting(use.content(), (out, start) -> {
            if (out.length() == start) {
                out.append(fallback);
            }
            if (out.length() > start) {
                out.insert(start, '[', 1);
                out.append("] ");
            }
        }));
    }
}
