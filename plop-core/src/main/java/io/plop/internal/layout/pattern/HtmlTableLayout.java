package io.plop.internal.layout.pattern;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.layout.TextLayout;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.time.JavaDates;
import io.plop.internal.layout.time.TimeFormat;
import io.plop.internal.layout.trace.TraceOptions;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.host.LayoutHost;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** The page of Logback's {@code HTMLLayout}: a table with a column for each piece of a pattern. */
public final class HtmlTableLayout extends TextLayout {
    private static final int ROWS_A_TABLE = 10_000;
    private static final String INDENT = "<br />&nbsp;&nbsp;&nbsp;&nbsp;";
    private static final String HEAD = """
            <!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd">
            <html>
              <head>
                <title>%s</title>
            <style  type="text/css">
            table { margin-left: 2em; margin-right: 2em; border-left: 2px solid #AAA; }
            TR.even { background: #FFFFFF; }
            TR.odd { background: #EAEAEA; }
            TR.warn TD.Level, TR.error TD.Level, TR.fatal TD.Level {font-weight: bold; color: #FF4040 }
            TD { padding-right: 1ex; padding-left: 1ex; border-right: 2px solid #AAA; }
            TD.Time, TD.Date { text-align: right; font-family: courier, monospace; font-size: smaller; }
            TD.Thread { text-align: left; }
            TD.Level { text-align: right; }
            TD.Logger { text-align: left; }
            TR.header { background: #596ED5; color: #FFF; font-weight: bold; font-size: larger; }
            TD.Exception { background: #A2AEE8; font-family: courier, monospace;}
            </style>

              </head>
            <body>
            <hr/>
            <p>Log session start time %s</p><p></p>

            """.replace("\n", System.lineSeparator());

    private final String title;
    private final TimeFormat sessionStart;
    private final String tableStart;
    private final EventWriter cells;
    private final boolean hasTraceOptions;
    private final AtomicLong rows = new AtomicLong();

    private HtmlTableLayout(String pattern, String title, PatternStyle style) {
        super(style.lineBreaks(), style.appendedTrace());
        this.title = escaped(title);
        this.sessionStart = JavaDates.compile("EEE MMM dd HH:mm:ss zzz yyyy", style.zone(), Locale.US);
        this.hasTraceOptions = !style.traces().equals(TraceOptions.NONE);
        PatternCompiler compiler = new PatternCompiler(style, false);
        Buffer headings = new Buffer().append("<table cellspacing=\"0\">").newline();
        headings.append("<tr class=\"header\">").newline();
        List<PatternPart> parts = new ArrayList<>();
        for (PatternNode node : compiler.parse(pattern)) {
            String name = escaped(
                    node instanceof PatternNode.Word word ? columnName(word, compiler.vocabulary()) : "Literal");
            String cell = "<td class=\"" + name + "\">";
            headings.append(cell).append(name).append("</td>").newline();
            PatternNode unpadded = node instanceof PatternNode.Word word ? word.withWidth("") : node;
            parts.add(PatternPart.literal(cell));
            parts.add(PatternPart.rewriting(
                    compiler.compile(List.of(unpadded), false), (event, out, start) -> Markup.HTML.escape(out, start)));
            parts.add(PatternPart.literal("</td>" + System.lineSeparator()));
        }
        this.tableStart = headings.append("</tr>").newline().toString();
        this.cells = PatternPart.compile(parts);
    }

    public static Layout from(String pattern, Options options, LayoutHost host) {
        PatternStyle style = PatternStyle.from(options, "", host);
        String title = options.get("title", String.class, style.isLogback() ? "Logback Log Messages" : "Log messages");
        if (style.dialect() == Dialect.LOG4PHP) {
            options.reject("dialect", "must be java or logback for the pattern of an html layout");
        } else if (pattern.isEmpty()) {
            options.reject("pattern", "is empty; name the columns, as in %date%level%logger%message");
        } else {
            try {
                return new HtmlTableLayout(pattern, title, style);
            } catch (PatternException wrong) {
                options.reject("pattern", String.valueOf(wrong.getMessage()));
            }
        }
        return SimpleLayout.DEFAULT;
    }

    private static String columnName(PatternNode.Word word, ConversionWords vocabulary) {
        String name = vocabulary.fullName(word.name());
        return name.equals("mdc") && !word.option(0).isEmpty()
                ? word.option(0)
                : Converters.nameOf(name).orElseGet(() -> Character.toUpperCase(name.charAt(0)) + name.substring(1));
    }

    private static String escaped(String text) {
        Buffer out = new Buffer();
        Markup.HTML.write(text, out);
        return out.toString();
    }

    @Override
    public String header() {
        return HEAD.formatted(title, sessionStart.format(System.currentTimeMillis()))
                + tableStart
                + System.lineSeparator();
    }

    @Override
    public String footer() {
        return "</table>" + System.lineSeparator() + "</body></html>";
    }

    @Override
    protected void writeLine(LogEvent event, Buffer out) {
        long row = rows.getAndIncrement();
        // A browser is slow to lay out one huge table.
        if (row > 0 && row % ROWS_A_TABLE == 0) {
            out.append("</table>").newline().append("<p></p>").append(tableStart);
        }
        out.newline().append("<tr class=\"").append(event.level().name().toLowerCase(Locale.ROOT));
        out.append(row % 2 == 0 ? " even\">" : " odd\">").newline();
        cells.write(event, out);
        out.append("</tr>").newline();
    }

    @Override
    protected void writeTrace(ThrowableSnapshot thrown, int start, Buffer out) {
        out.append("<tr><td class=\"Exception\" colspan=\"6\">");
        if (hasTraceOptions) {
            out.append(escaped(traces.text(thrown).stripTrailing())
                    .replace("\n", "\n<br />")
                    .replace("<br />\t", INDENT));
            out.newline();
        } else {
            thrown.chain().forEach(each -> writeThrowable(each, out));
        }
        out.append("</td></tr>");
    }

    private void writeThrowable(ThrowableSnapshot thrown, Buffer out) {
        int common = thrown.commonFrames();
        writeText(thrown.type() + ": " + thrown.message(), out.append(common > 0 ? "<br />Caused by: " : ""));
        for (int i = 0; i < thrown.frames().length - common; i++) {
            writeText("at " + thrown.frames()[i], out.append(INDENT));
        }
        if (common > 0) {
            writeText("\t... " + common + " common frames omitted", out.append(INDENT));
        }
    }

    private void writeText(String line, Buffer out) {
        int start = out.length();
        lineBreaks.write(line, out);
        Markup.HTML.escape(out, start);
        out.newline();
    }
}
