package io.plop.internal.layout.pattern;

import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.trace.StackTraces;
import io.plop.internal.render.Renderers;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.render.ValueCopy;
import io.plop.internal.spi.host.LayoutHost;
import io.plop.internal.spi.host.ProcessInfo;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import java.util.List;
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
        words.define(
                "message m msg, level p le, newline n, process pid, ndc x, mdc X, env e, request req, cookie, session ses,"
                        + " sessionid sid, server s",
                (name, use) -> List.of(part(name, use, style)));
    }

    private static PatternPart part(String name, Conversion use, PatternStyle style) {
        LineBreaks lineBreaks = style.lineBreaks();
        LayoutHost around = style.host();
        return switch (name) {
            case "message" -> PatternPart.message(lineBreaks);
            case "level" ->
                new PatternPart(
                        PatternPart.Scope.LEVEL,
                        (event, out) -> out.append(event.level().name()));
            case "newline" -> PatternPart.literal(System.lineSeparator());
            case "process" -> PatternPart.literal(Long.toString(ProcessInfo.PID));
            case "ndc" -> style.guarded(CommonWords::writeNdc);
            case "mdc" -> style.guarded(mdc(use.option(0), style.lenient()));
            case "env" -> entries(use.option(0), style, System::getenv);
            case "request" -> entries(use.option(0), style, () -> around.request(LayoutHost.RequestPart.PARAMETERS));
            case "cookie" -> entries(use.option(0), style, () -> around.request(LayoutHost.RequestPart.COOKIES));
            case "session" -> entries(use.option(0), style, () -> around.request(LayoutHost.RequestPart.SESSION));
            case "sessionid" -> entries("id", style, () -> around.request(LayoutHost.RequestPart.SESSION_ID));
            case "server" -> entries(use.option(0), style, () -> around.request(LayoutHost.RequestPart.SERVER));
            default -> throw ConversionWords.undefined(name);
        };
    }

    private static void writeNdc(LogEvent event, Buffer out) {
        String[] entries = event.ndcEntries();
        for (int i = 0; i < entries.length; i++) {
            out.append(i == 0 ? "" : " ").append(entries[i]);
        }
    }

    private static EventWriter mdc(String option, boolean printsNulls) {
        if (option.isEmpty()) {
            return (event, out) ->
                    writeEntries(printsNulls ? Mdc.withNullValues(event.mdcEntries()) : event.mdcEntries(), out);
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
        String text = renderers.text(ValueCopy.masked(key, value, renderers));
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
            ConversionWords words,
            PatternStyle style,
            String unknown,
            Function<Conversion, UnaryOperator<String>> shortener) {
        words.define("class C, method M, file F, line L, location l", (name, use) -> {
            Function<StackTraceElement, String> text = switch (name) {
                case "class" -> shortener.apply(use).compose(StackTraceElement::getClassName);
                case "method" -> StackTraceElement::getMethodName;
                case "file" -> frame -> file(frame, unknown);
                case "line" -> frame -> line(frame, unknown);
                case "location" ->
                    frame -> frame.getClassName() + "." + frame.getMethodName() + "(" + file(frame, unknown) + ":"
                            + line(frame, unknown) + ")";
                default -> throw ConversionWords.undefined(name);
            };
            return List.of(style.findsCaller() ? style.guarded(caller(unknown, text)) : PatternPart.literal(unknown));
        });
    }

    private static String file(StackTraceElement frame, String unknown) {
        return Objects.requireNonNullElse(frame.getFileName(), unknown);
    }

    private static String line(StackTraceElement frame, String unknown) {
        return frame.getLineNumber() < 0 ? unknown : Integer.toString(frame.getLineNumber());
    }

    /** It needs the guard too, as the names in a class file may have line breaks. */
    private static EventWriter caller(String unknown, Function<StackTraceElement, String> text) {
        return (event, out) -> {
            StackTraceElement caller = event.caller();
            out.append(caller == null ? unknown : text.apply(caller));
        };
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
