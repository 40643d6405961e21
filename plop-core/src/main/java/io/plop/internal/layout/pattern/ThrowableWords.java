package io.plop.internal.layout.pattern;

import io.plop.internal.layout.trace.ShorteningOptions;
import io.plop.internal.layout.trace.StackTraces;
import io.plop.internal.layout.trace.TraceOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** The words for a stack trace in the {@code java} and {@code logback} dialects. */
final class ThrowableWords {

    private ThrowableWords() {}

    static void addTo(ConversionWords words, PatternStyle style) {
        words.defineThrowable(
                "exception ex throwable, xException xEx xThrowable, rootException rEx, wex, wEx, shortEx, nopexception nopex",
                (name, use) -> List.of(part(name, use, style)));
    }

    private static PatternPart part(String name, Conversion use, PatternStyle style) {
        String blankLine = System.lineSeparator();
        return switch (name) {
            case "exception" -> CommonWords.trace(traces(use, style, false, false), "");
            case "xException" -> CommonWords.trace(traces(use, style, true, false), "");
            case "rootException" -> CommonWords.trace(traces(use, style, true, true), "");
            case "wex" -> CommonWords.trace(traces(use, style, false, false), blankLine);
            case "wEx" -> CommonWords.trace(traces(use, style, true, false), blankLine);
            case "shortEx" -> CommonWords.trace(shortened(use, style), "");
            case "nopexception" -> PatternPart.literal("");
            default -> throw ConversionWords.undefined(name);
        };
    }

    private static StackTraces traces(Conversion use, PatternStyle style, boolean extended, boolean rootFirst) {
        int depth = switch (use.option(0).toLowerCase(Locale.ROOT)) {
            case "full" -> Integer.MAX_VALUE;
            case "short" -> 1;
            default -> use.number(Integer.MAX_VALUE);
        };
        List<String> skipped =
                use.options().stream().skip(1).filter(text -> !text.isEmpty()).toList();
        TraceOptions keys = style.traces();
        if (!extended && keys.shortening() == null) {
            // As in Logback, only the extended words ever name jars.
            keys = TraceOptions.NONE;
        }
        return keys.traces(depth, skipped, extended && !style.isLogback(), rootFirst, style.lineBreaks());
    }

    /** Takes the options of {@code ShortenedThrowableConverter}: three limits, then switches and exclusions. */
    private static StackTraces shortened(Conversion use, PatternStyle style) {
        ShorteningOptions keys = Objects.requireNonNullElse(style.traces().shortening(), ShorteningOptions.DEFAULTS);
        List<String> rest = new ArrayList<>(use.options().stream().skip(3).toList());
        boolean rootFirst = rest.removeAll(List.of("rootFirst"));
        boolean inlineHash = rest.removeAll(List.of("inlineHash"));
        boolean inline = rest.removeAll(List.of("inline"));
        boolean omits = rest.removeAll(List.of("omitCommonFrames"));
        boolean keeps = rest.removeAll(List.of("keepCommonFrames"));
        List<Pattern> exclude = new ArrayList<>(keys.exclude());
        rest.stream()
                .filter(regex -> !regex.isEmpty())
                .map(ShorteningOptions::expression)
                .forEach(exclude::add);
        ShorteningOptions how = new ShorteningOptions(
                limit(use.option(0), keys.maxDepth(), 3, 1),
                limit(use.option(1), keys.classNameLength(), 10, 0),
                limit(use.option(2), keys.maxLength(), 1024, 1),
                rootFirst || keys.rootFirst(),
                !keeps && (omits || keys.omitCommonFrames()),
                inlineHash || keys.inlineHash(),
                inline ? "\\n" : keys.lineSeparator(),
                exclude,
                keys.truncateAfter());
        return style.traces().shortened(how, style.lineBreaks());
    }

    private static int limit(String option, int ofLayout, int ofShort, int least) {
        if (option.isEmpty() || option.equals("full") || option.equals("-1")) {
            return ofLayout;
        }
        if (option.equals("short")) {
            return ofShort;
        }
        if (!option.matches("\\d{1,9}") || Integer.parseInt(option) < least) {
            throw new IllegalArgumentException("'" + option + "' is not full, short or a number from " + least + " up");
        }
        return Integer.parseInt(option);
    }
}
