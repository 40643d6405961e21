package io.plop.internal.layout;

import io.plop.Level;
import io.plop.Options;
import io.plop.internal.event.ContextEntries;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.time.TimeFormat;
import io.plop.internal.layout.trace.StackTraces;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.spi.text.Markup;
import io.plop.internal.spi.text.Spelling;
import io.plop.internal.spi.text.Truncation;
import java.util.stream.IntStream;

/** A page that needs nothing else: one table row for each event, with stack traces folded. */
public final class HtmlLayout extends ByteLayout {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            :root { color-scheme: light dark; --page: #fff; --ink: #1f2328; --faint: #656d76; --line: #e3e6ea; }
            @media (prefers-color-scheme: dark) {
              :root { --page: #14171c; --ink: #e2e6eb; --faint: #939ca7; --line: #2b313a; }
            }
            body { margin: 1.5rem; font: 14px/1.45 system-ui, sans-serif; background: var(--page); color: var(--ink); }
            h1 { font-size: 1.25rem; }
            table { width: 100%; border-collapse: collapse; }
            th { position: sticky; top: 0; background: var(--page); box-shadow: 0 1px var(--faint); text-align: left; }
            th, td { padding: .35rem .6rem; vertical-align: baseline; }
            td { border-bottom: 1px solid var(--line); color: var(--faint); white-space: nowrap; }
            td:first-child { font-variant-numeric: tabular-nums; }
            td:last-child { width: 100%; min-width: 20rem; color: var(--ink); white-space: pre-wrap; overflow-wrap: anywhere; }
            b { padding: .1rem .45rem; border-radius: .3rem; font-size: .8em; color: #fff; background: #6e7781; }
            .debug b { background: #2a7d3f; } .info b { background: #0b66c3; } .notice b { background: #7348c9; }
            .warn b { background: #9a6700; } .error b { background: #cf222e; } .grave b { background: #82071e; }
            .warn { background: #d4a72c1f; } .error, .grave { background: #cf222e17; }
            small { display: block; color: var(--faint); }
            summary { cursor: pointer; color: #d5414b; }
            pre { margin: .3rem 0; font-size: 12px; white-space: pre-wrap; tab-size: 4; }
            </style>
            """;

    private final String title;
    private final boolean location;
    private final TimeFormat time;
    private final StackTraces traces;

    public HtmlLayout(Options options) {
        traces = StackTraces.from(options, LineBreaks.KEEP);
        title = options.get("title", String.class, "Log messages");
        location = options.get("location-info", Boolean.class, false);
        time = Dialect.readDateFormat(options, "date-format", "yyyy-MM-dd HH:mm:ss.SSS");
    }

    @Override
    public boolean needsUtf8() {
        return true;
    }

    @Override
    public String header() {
        Buffer out = new Buffer().append(HEAD);
        element("title", title, out).append("\n</head>\n<body>\n");
        element("h1", title, out).append("\n<table>\n<tr><th>Time</th><th>Thread</th><th>Level</th><th>Logger</th>");
        return out.append(location ? "<th>File:Line</th>" : "")
                .append("<th>Message</th></tr>\n")
                .toString();
    }

    @Override
    public String footer() {
        return "</table>\n</body>\n</html>\n";
    }

    @Override
    protected void encode(LogEvent event, Buffer out) {
        String tone = event.level().isAtLeast(Level.CRITICAL) ? "grave" : Spelling.dashed(event.level());
        out.append("<tr class=\"").append(tone).append("\">");
        element("td", time.format(event.millis()), out);
        element("td", event.threadName(), out);
        element("b", event.level().name(), out.append("<td>")).append("</td>");
        element("td", TtccLayout.loggerName(event.loggerName()), out);
        if (location) {
            StackTraceElement caller = event.caller();
            element("td", caller == null ? "" : caller.getFileName() + ":" + caller.getLineNumber(), out);
        }
        Markup.TEXT.write(event.message(), out.append("<td>"));
        if (event.ndcEntries().length > 0) {
            element("small", "NDC: " + event.ndcText(), out);
        }
        if (ContextEntries.size(event) > 0) {
            element(
                    "small",
                    Truncation.join(
                            event.renderers().limits().text(),
                            ", ",
                            IntStream.range(0, ContextEntries.size(event))
                                    .mapToObj(i -> event.renderers().text(ContextEntries.key(event, i)) + "="
                                            + event.renderers().text(ContextEntries.value(event, i)))),
                    out);
        }
        ThrowableSnapshot thrown = event.thrown();
        if (thrown != null) {
            element("summary", thrown.headline(), out.append("<details>"));
            element("pre", traces.text(thrown), out).append("</details>");
        }
        out.append("</td></tr>\n");
    }

    private static Buffer element(String name, String text, Buffer out) {
        Markup.TEXT.write(text, out.append('<').append(name).append('>'));
        return out.append("</").append(name).append('>');
    }
}
