package io.plop.internal.layout.pattern;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.layout.TextLayout;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.host.LayoutHost;
import io.plop.internal.spi.text.Buffer;
import java.util.function.Consumer;

/** Prints what a conversion pattern says. */
public final class PatternLayout extends TextLayout {
    private static final String DEFAULT_PATTERN = "%date %-5level %logger %message%newline";

    private final String pattern;
    private final String consolePattern;
    private final PatternStyle style;
    private final EventWriter writer;
    private final boolean printsThrowable;
    private final boolean addsTrace;
    private final String header;
    private final String footer;

    private PatternLayout(
            String pattern,
            String consolePattern,
            PatternStyle style,
            boolean onConsole,
            boolean addsTrace,
            String header,
            String footer) {
        super(style.lineBreaks(), style.appendedTrace());
        this.addsTrace = addsTrace;
        this.header = header;
        this.footer = footer;
        this.pattern = pattern;
        this.consolePattern = consolePattern;
        this.style = style;
        PatternCompiler compiler = new PatternCompiler(style, false);
        EventWriter plain = PatternPart.compile(compiler.compile(pattern));
        this.printsThrowable = compiler.vocabulary().printsThrowable();
        // Under Logback, %clr colours files as well as consoles.
        if ((onConsole || style.isLogback()) && pattern.contains("clr")) {
            EventWriter colored = PatternPart.compile(new PatternCompiler(style, true).compile(pattern));
            LayoutHost host = style.host();
            this.writer = (event, out) -> (host.wantsColors() ? colored : plain).write(event, out);
        } else {
            this.writer = plain;
        }
    }

    public static Layout from(Options options, LayoutHost host) {
        String pattern = options.get("pattern", String.class, DEFAULT_PATTERN);
        return of(pattern, pattern, PatternStyle.from(options, "", host), options);
    }

    /** Spring Boot's line, which has one pattern for consoles and one for all else. */
    public static Layout forBoot(
            String pattern, String consolePattern, boolean isUsers, Options options, LayoutHost host) {
        // In a pattern of the user's own, a bare %d is Logback's.
        return of(
                pattern,
                consolePattern,
                PatternStyle.from(options, isUsers ? "ISO8601" : "", host).forBoot(),
                options);
    }

    /** A malformed pattern is the option's mistake. */
    public static Layout of(String pattern, String consolePattern, PatternStyle style, Options options) {
        String header = options.get("header", String.class, "");
        String footer = options.get("footer", String.class, "");
        if (pattern.isEmpty()) {
            options.reject("pattern", "is empty; to silence an appender, set its threshold to off");
        }
        try {
            return new PatternLayout(
                    pattern,
                    consolePattern,
                    style,
                    false,
                    true,
                    header.isEmpty() ? "" : header + System.lineSeparator(),
                    footer);
        } catch (PatternException wrong) {
            options.reject("pattern", String.valueOf(wrong.getMessage()));
            return SimpleLayout.DEFAULT;
        }
    }

    /** A pattern for one value and not a whole record, which gets an unasked-for stack trace only if {@code addsTrace}. */
    public static Layout fragment(String pattern, PatternStyle style, boolean addsTrace, Consumer<String> refusal) {
        try {
            return new PatternLayout(pattern, pattern, style, false, addsTrace, "", "");
        } catch (PatternException wrong) {
            refusal.accept(String.valueOf(wrong.getMessage()));
            return SimpleLayout.DEFAULT;
        }
    }

    /** Whether the pattern has a word for the exception. */
    public boolean printsThrowable() {
        return printsThrowable;
    }

    @Override
    public String header() {
        return header;
    }

    @Override
    public String footer() {
        return footer;
    }

    @Override
    public Layout forConsole() {
        boolean isTheSame = consolePattern.equals(pattern) && (style.isLogback() || !pattern.contains("clr"));
        return isTheSame && addsTrace
                ? this
                : new PatternLayout(consolePattern, consolePattern, style, true, true, header, footer);
    }

    @Override
    protected void writeLine(LogEvent event, Buffer out) {
        writer.write(event, out);
    }

    @Override
    protected void writeTrace(ThrowableSnapshot thrown, int start, Buffer out) {
        if (!addsTrace || printsThrowable) {
            return;
        }
        if (style.isLogback() && style.traces().shortening() == null) {
            // Logback appends the trace directly, even if the pattern does not end its line.
            traces.write(thrown, out);
        } else {
            super.writeTrace(thrown, start, out);
        }
    }
}
