package io.plop.internal.layout;

import io.plop.Options;
import io.plop.internal.event.ContextEntries;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.trace.StackTraces;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.spi.text.Markup;
import java.util.Objects;

/** log4php's and Log4j 1's event set, well-formed whatever is logged. */
public final class XmlLayout extends ByteLayout {
    private final StackTraces traces;
    private final boolean location;
    private final String prefix;
    private final String namespace;

    public XmlLayout(Options options) {
        traces = StackTraces.from(options, LineBreaks.KEEP);
        location = options.get("location-info", Boolean.class, true);
        boolean log4j = options.get("log4j-namespace", Boolean.class, false);
        prefix = log4j ? "log4j" : "log4php";
        namespace = log4j ? "http://jakarta.apache.org/log4j/" : "http://logging.apache.org/log4php/";
    }

    @Override
    public boolean needsUtf8() {
        return true;
    }

    @Override
    public String header() {
        return "<" + prefix + ":eventSet xmlns:" + prefix + "=\"" + namespace
                + "\" version=\"0.3\" includesLocationInfo=\"" + location + "\">" + System.lineSeparator();
    }

    @Override
    public String footer() {
        return "</" + prefix + ":eventSet>" + System.lineSeparator();
    }

    @Override
    protected void encode(LogEvent event, Buffer out) {
        open(
                        "event",
                        out,
                        "logger",
                        TtccLayout.loggerName(event.loggerName()),
                        "level",
                        event.level().name(),
                        "thread",
                        event.threadName(),
                        "timestamp",
                        Long.toString(event.millis()))
                .append('>')
                .newline();
        text("message", event.message(), out);
        if (event.ndcEntries().length > 0) {
            text("NDC", event.ndcText(), out);
        }
        ThrowableSnapshot thrown = event.thrown();
        if (thrown != null) {
            text("throwable", traces.text(thrown), out);
        }
        if (ContextEntries.size(event) > 0) {
            open("properties", out).append('>').newline();
            for (int i = 0; i < ContextEntries.size(event); i++) {
                open(
                                "data",
                                out,
                                "name",
                                ContextEntries.key(event, i),
                                "value",
                                event.renderers().text(ContextEntries.value(event, i)))
                        .append(" />")
                        .newline();
            }
            close("properties", out);
        }
        StackTraceElement caller = location ? event.caller() : null;
        if (caller != null) {
            open(
                            "locationInfo",
                            out,
                            "class",
                            caller.getClassName(),
                            "file",
                            Objects.requireNonNullElse(caller.getFileName(), "NA"),
                            "line",
                            caller.getLineNumber() < 0 ? "NA" : Integer.toString(caller.getLineNumber()),
                            "method",
                            caller.getMethodName())
                    .append(" />")
                    .newline();
        }
        close("event", out);
    }

    private Buffer open(String element, Buffer out, String... namesAndValues) {
        out.append('<').append(prefix).append(':').append(element);
        for (int i = 0; i < namesAndValues.length; i += 2) {
            Markup.TEXT.write(
                    namesAndValues[i + 1],
                    out.append(' ').append(namesAndValues[i]).append("=\""));
            out.append('"');
        }
        return out;
    }

    private void text(String element, String text, Buffer out) {
        Markup.writeCdata(text, open(element, out).append('>'));
        close(element, out);
    }

    private void close(String element, Buffer out) {
        out.append("</").append(prefix).append(':').append(element).append('>').newline();
    }
}
