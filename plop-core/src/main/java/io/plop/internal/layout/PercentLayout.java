package io.plop.internal.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Options;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.trace.TraceOptions;
import io.plop.internal.render.NamedTemplate;
import io.plop.internal.render.Printf;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Erebot Plop's formatter: {@code [%(asctime)s] %(levelname)s - %(message)s}, or the same with {@code {message}}. */
public final class PercentLayout extends TextLayout {
    private final BiConsumer<LogEvent, Buffer>[] parts;
    private final boolean pythonLike;
    private final boolean printsTrace;

    @SuppressWarnings("unchecked") // There are no generic arrays.
    public PercentLayout(Options options) {
        super(options);
        pythonLike = options.get("python-like", Boolean.class, false);
        if (pythonLike && !TraceOptions.from(options).isEmpty()) {
            options.reject("python-like", "prints whole stack traces, and so does not go with 'stack-trace'");
        }
        RecordAttributes attributes =
                new RecordAttributes(Dialect.readDateFormat(options, "date-format", "Y-m-d H:i:s,u"), this::traceText);
        List<NamedTemplate.Piece> pieces = parse(options).pieces();
        parts = (BiConsumer<LogEvent, Buffer>[])
                pieces.stream().map(piece -> part(piece, attributes)).toArray(BiConsumer<?, ?>[]::new);
        printsTrace = pieces.stream().anyMatch(piece -> piece.format() != null && "exc_text".equals(piece.text()));
    }

    private static NamedTemplate parse(Options options) {
        String format = options.get("format", String.class, "%(message)s");
        NamedTemplate braces = NamedTemplate.braces(format, key -> key.matches("[\\w.-]+"));
        if (!format.contains("%(") && braces.pieces().size() > 1) {
            return braces;
        }
        try {
            NamedTemplate percent = NamedTemplate.percent(format);
            if (percent.unnamed() == 0) {
                return percent;
            }
            options.reject("format", "has a placeholder without a key; write it as %(message)s is");
        } catch (IllegalArgumentException malformed) {
            options.reject("format", String.valueOf(malformed.getMessage()));
        }
        return braces;
    }

    private BiConsumer<LogEvent, Buffer> part(NamedTemplate.Piece piece, RecordAttributes attributes) {
        String text = Objects.requireNonNull(piece.text());
        Printf format = piece.format();
        if (format == null) {
            byte[] bytes = text.getBytes(UTF_8);
            return (event, out) -> out.append(bytes);
        }
        boolean isWholeMessage = text.equals("message") && format.conversion() == 's' && format.precision() < 0;
        if (isWholeMessage && format.width() == 0) {
            return (event, out) -> event.writeMessage(lineBreaks, out);
        }
        if (isWholeMessage || text.equals("exc_text")) {
            // These two have line breaks of Plop's own, and come with their logged text guarded already.
            Function<LogEvent, @Nullable Object> guarded =
                    isWholeMessage ? event -> message(event, lineBreaks) : attributes.get(text);
            return (event, out) -> format.write(guarded.apply(event), event.renderers(), out);
        }
        Function<LogEvent, @Nullable Object> attribute =
                text.equals("message") ? event -> message(event, LineBreaks.KEEP) : attributes.get(text);
        return (event, out) -> {
            int start = out.length();
            format.write(attribute.apply(event), event.renderers(), out);
            lineBreaks.guard(out, start);
        };
    }

    private static String message(LogEvent event, LineBreaks lineBreaks) {
        Buffer text = new Buffer();
        event.writeMessage(lineBreaks, text);
        return text.toString();
    }

    private String traceText(ThrowableSnapshot thrown) {
        return appendTrace(thrown, new Buffer()).toString();
    }

    /** Without the space that it ends in. */
    private Buffer appendTrace(ThrowableSnapshot thrown, Buffer out) {
        int start = out.length();
        if (pythonLike) {
            Tracebacks.write(thrown, lineBreaks, out);
        } else {
            traces.write(thrown, out);
        }
        while (out.length() > start && Character.isWhitespace(out.array()[out.length() - 1])) {
            out.truncate(out.length() - 1);
        }
        return out;
    }

    @Override
    protected void writeLine(LogEvent event, Buffer out) {
        for (BiConsumer<LogEvent, Buffer> part : parts) {
            part.accept(event, out);
        }
        out.newline();
    }

    @Override
    protected void writeTrace(ThrowableSnapshot thrown, int start, Buffer out) {
        if (!printsTrace) {
            appendTrace(thrown, out).newline();
        }
    }
}
