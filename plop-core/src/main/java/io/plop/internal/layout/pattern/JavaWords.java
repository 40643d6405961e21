package io.plop.internal.layout.pattern;

import io.plop.internal.event.Fields;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.layout.Substitution;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.support.text.NameAbbreviator;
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

/** The {@code java} and {@code logback} dialects: Logback's words and Spring Boot's, and log4php's where they do not clash. */
final class JavaWords {
    private static final Pattern CORRELATION_KEY = Pattern.compile("(.+)\\((\\d{1,3})\\)");
    private static final Pattern CALLER_RANGE = Pattern.compile("(\\d{1,9})\\.\\.(\\d{1,9})");
    private static final int LOGBACKS_DEEPEST_CALLER = 8;

    private JavaWords() {}

    static ConversionWords vocabulary(PatternStyle style, boolean clrColors) {
        ConversionWords words = new ConversionWords();
        CommonWords.addTo(words, style);
        CommonWords.addCallerWords(words, style, "?", JavaWords::shortener);
        ColorWords.addTo(words, clrColors);
        TimeWords.addTo(words, style);
        ThrowableWords.addTo(words, style);
        words.define(
                "logger c lo, thread t, marker, kvp, maskedKvp, pairs, property, applicationName, contextName cn,"
                        + " sequenceNumber sn, lsn, correlationId, requestId, caller",
                (name, use) -> List.of(part(name, use, style)));
        words.defineEnclosing("BARE, prefix, replace, esb", (name, use) -> switch (name) {
            case "replace" -> replace(use, style);
            case "esb" -> inBrackets(use, style);
            default -> use.content();
        });
        return words;
    }

    private static PatternPart part(String name, Conversion use, PatternStyle style) {
        boolean isLogback = style.isLogback();
        return switch (name) {
            case "logger" -> CommonWords.logger(style, shortener(use));
            case "thread" ->
                new PatternPart(
                        PatternPart.Scope.BURST,
                        (event, out) -> event.origin().writeThreadName(style.lineBreaks(), out));
            case "marker" -> style.guarded(JavaWords::writeMarkers);
            case "kvp" -> style.guarded(pairs(use, false));
            case "maskedKvp" -> style.guarded(pairs(use, true));
            case "pairs" -> PatternPart.of((event, out) -> SimpleLayout.writePairs(event, style.lineBreaks(), out));
            case "property" ->
                isLogback ? systemProperty(use.option(0), style) : PatternPart.literal(property(style, use.option(0)));
            case "applicationName" -> PatternPart.literal(property(style, "APPLICATION_NAME"));
            case "contextName" -> PatternPart.literal("default");
            case "sequenceNumber" -> counter(1);
            case "lsn" -> counter(isLogback ? System.currentTimeMillis() : 1);
            case "correlationId" -> style.guarded(correlation(use));
            case "requestId" -> style.guarded(requestId(use.option(0)));
            case "caller" ->
                callers(
                        use,
                        style.lineBreaks(),
                        !style.findsCaller() ? 0 : isLogback ? LOGBACKS_DEEPEST_CALLER : Integer.MAX_VALUE);
            default -> throw ConversionWords.undefined(name);
        };
    }

    private static UnaryOperator<String> shortener(Conversion use) {
        int length = use.number(Integer.MAX_VALUE);
        return name -> NameAbbreviator.abbreviate(name, length);
    }

    private static String property(PatternStyle style, String name) {
        return name.isEmpty() ? "" : Objects.requireNonNullElse(style.host().property(name), "");
    }

    /** Logback looks for every event, so it sees what the application sets after start-up. */
    private static PatternPart systemProperty(String name, PatternStyle style) {
        return name.isEmpty()
                ? PatternPart.literal("Property_HAS_NO_KEY")
                : style.guarded((event, out) -> out.append(System.getProperty(name, "null")));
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
                    use.refuseUnlessLenient("%kvp takes DOUBLE, SINGLE or NONE");
                }
                yield "\"";
            }
        };
        Set<String> masked = masks ? Set.copyOf(use.options()) : Set.of();
        return (event, out) -> {
            Fields pairs = event.pairs();
            for (int i = 0; i < pairs.size(); i++) {
                out.append(i == 0 ? "" : " ").append(pairs.key(i)).append('=').append(quote);
                event.renderers().writeArgument(masked.contains(pairs.key(i)) ? "XXX" : pairs.printable(i), out);
                out.append(quote);
            }
        };
    }

    /** Takes a depth, or a range such as {@code 1..3}. */
    private static PatternPart callers(Conversion use, LineBreaks lineBreaks, int deepest) {
        Matcher range = CALLER_RANGE.matcher(use.option(0));
        int first = range.matches() ? Integer.parseInt(range.group(1)) : 0;
        int end = range.matches() ? Integer.parseInt(range.group(2)) : use.number(5);
        if (range.matches() && first >= end) {
            throw new IllegalArgumentException("the range '" + use.option(0) + "' has no frames");
        }
        int wanted = Math.min(deepest, Math.max(1, end));
        return PatternPart.of((event, out) -> {
            List<StackTraceElement> frames =
                    wanted == 0 ? List.of() : event.origin().callers(wanted);
            if (frames.size() <= first) {
                out.append("?#?:?").newline();
            }
            for (int i = first; i < Math.min(end, frames.size()); i++) {
                lineBreaks.write(
                        frames.get(i).toString(),
                        out.append("Caller+").appendNumber(i).append("\t at "));
                out.newline();
            }
        });
    }

    private static PatternPart counter(long first) {
        AtomicLong count = new AtomicLong(first);
        return PatternPart.of((event, out) -> out.appendNumber(count.getAndIncrement()));
    }

    /** Prints nothing for an event that has no id, or whose MDC has the key {@code unless}. */
    private static EventWriter requestId(String unless) {
        return (event, out) -> {
            String[] mdc = event.mdcEntries();
            String id = Mdc.valueOf(mdc, "requestId");
            if (id != null && Mdc.valueOf(mdc, unless) == null) {
                out.append('[').append(id).append("] ");
            }
        };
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

    private static List<PatternPart> replace(Conversion use, PatternStyle style) {
        if (use.optionCount() < 2) {
            throw new IllegalArgumentException("%replace takes {'regex', 'replacement'}");
        }
        Substitution substitution = new Substitution(Pattern.compile(use.option(0)), use.option(1));
        return List.of(PatternPart.converting(use.content(), style.lineBreaks(), substitution::rewrite));
    }

    private static List<PatternPart> inBrackets(Conversion use, PatternStyle style) {
        boolean isGiven = style.isLogback() && !use.option(1).isEmpty();
        String fallback = isGiven ? use.option(1) : property(style, use.option(0));
        return List.of(PatternPart.rewriting(use.content(), (event, out, start) -> {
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
