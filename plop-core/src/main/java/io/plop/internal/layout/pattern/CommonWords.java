package io.plop.internal.layout.pattern;

import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.ProcessInfo;
import io.plop.internal.layout.RequestPart;
import io.plop.internal.layout.StackTraces;
import io.plop.internal.layout.Surroundings;
import io.plop.internal.render.MaskedValues;
import io.plop.internal.render.Renderers;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.LineBreaks;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The conversion words that mean the same in both dialects. */
final class CommonWords {

    private CommonWords() {}

    static void addTo(ConversionWords words, PatternStyle style) {
        LineBreaks lineBreaks = style.lineBreaks();
        words.define(
                "m msg message",
                use -> PatternPart.of((event, out) -> event.formatted().write(lineBreaks, out)));
        words.define(
                "p le level",
                use -> new PatternPart(
                        PatternPart.Scope.LEVEL,
                        (event, out) -> out.append(event.level().name())));
        words.define("n newline", use -> PatternPart.literal(System.lineSeparator()));
        words.define("pid process", use -> PatternPart.literal(Long.toString(ProcessInfo.PID)));
        words.define("x ndc", use -> style.guarded(CommonWords::writeNdc));
        words.define("X mdc", use -> style.guarded(mdc(use.option(0))));
        words.define("e env", use -> entries(use.option(0), style, System::getenv));
        Surroundings around = style.surroundings();
        words.define("req request", use -> entries(use.option(0), style, () -> around.request(RequestPart.PARAMETERS)));
        words.define("cookie", use -> entries(use.option(0), style, () -> around.request(RequestPart.COOKIES)));
        words.define("ses session", use -> entries(use.option(0), style, () -> around.request(RequestPart.SESSION)));
        words.define("sid sessionid", use -> entries("id", style, () -> around.request(RequestPart.SESSION_ID)));
        words.define("s server", use -> entries(use.option(0), style, () -> around.request(RequestPart.SERVER)));
    }

    private static void writeNdc(LogEvent event, Buffer out) {
        String[] entries = event.ndcEntries();
        for (int i = 0; i < entries.length; i++) {
            out.append(i == 0 ? "" : " ").append(entries[i]);
        }
    }

    private static EventWriter mdc(String option) {
        if (option.isEmpty()) {
            return (event, out) -> writeEntries(event.mdcEntries(), out);
        }
        String[] keyAndDefault = option.split(":-", 2);
        String key = keyAndDefault[0];
        String absent = keyAndDefault.length > 1 ? keyAndDefault[1] : "";
        return (event, out) -> out.append(Objects.requireNonNullElse(Mdc.valueOf(event.mdcEntries(), key), absent));
    }

    /** With a key, that entry's value; without, all entries. */
    private static PatternPart entries(String key, PatternStyle style, Supplier<Map<String, ?>> source) {
        return style.guarded((event, out) -> {
            Map<String, ?> entries = source.get();
            if (key.isEmpty()) {
                writeEntries(
                        entries.entrySet().stream()
                                .flatMap(entry ->
                                        Stream.of(entry.getKey(), shown(entry.getKey(), entry.getValue(), event)))
                                .toArray(String[]::new),
                        out);
            } else if (entries.containsKey(key)) {
                out.append(shown(key, entries.get(key), event));
            }
        });
    }

    /** These values are not part of the event, so they are masked here. */
    private static String shown(String key, @Nullable Object value, LogEvent event) {
        Renderers renderers = event.renderers();
        String text = renderers.text(MaskedValues.of(key, value, renderers));
        return key.equals("QUERY_STRING") || key.equals("REQUEST_URI") || key.equals("HTTP_REFERER")
                ? renderers.masker().query(text)
                : text;
    }

    private static void writeEntries(String[] entries, Buffer out) {
        for (int i = 0; i < entries.length; i += 2) {
            out.append(i == 0 ? "" : ", ").append(entries[i]).append('=').append(entries[i + 1]);
        }
    }

    static PatternPart logger(PatternStyle style, UnaryOperator<String> shown) {
        return new PatternPart(
                PatternPart.Scope.LOGGER,
                (event, out) -> style.lineBreaks().write(shown.apply(event.loggerName()), out));
    }

    /** Defines the words for the call's place, which print {@code unknown} where it is not known. */
    static void addCallerWords(
            ConversionWords words, String unknown, Function<Conversion, UnaryOperator<String>> shortener) {
        Function<StackTraceElement, String> file = frame -> Objects.requireNonNullElse(frame.getFileName(), unknown);
        Function<StackTraceElement, String> line =
                frame -> frame.getLineNumber() < 0 ? unknown : Integer.toString(frame.getLineNumber());
        words.define("C class", use -> caller(unknown, shortener.apply(use).compose(StackTraceElement::getClassName)));
        words.define("M method", use -> caller(unknown, StackTraceElement::getMethodName));
        words.define("F file", use -> caller(unknown, file));
        words.define("L line", use -> caller(unknown, line));
        words.define(
                "l location",
                use -> caller(
                        unknown,
                        frame -> frame.getClassName() + "." + frame.getMethodName() + "(" + file.apply(frame) + ":"
                                + line.apply(frame) + ")"));
    }

    private static PatternPart caller(String unknown, Function<StackTraceElement, String> text) {
        return PatternPart.of((event, out) -> {
            StackTraceElement caller = event.caller();
            out.append(caller == null ? unknown : text.apply(caller));
        });
    }

    static PatternPart trace(StackTraces traces, String padding) {
        return PatternPart.of((event, out) -> {
            ThrowableSnapshot thrown = event.thrown();
            if (thrown != null) {
                traces.write(thrown, out.append(padding));
                out.append(padding);
            }
        });
    }
}
