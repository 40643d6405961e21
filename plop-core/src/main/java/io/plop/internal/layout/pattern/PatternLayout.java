package io.plop.internal.layout.pattern;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.layout.Surroundings;
import io.plop.internal.layout.TextLayout;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.support.text.Buffer;
import java.util.function.Consumer;

/** Prints what a conversion pattern says. */
public final class PatternLayout extends TextLayout {
    private static final String DEFAULT_PATTERN = "%date %-5level %logger %message%newline";

    private final String consolePattern;
    private final PatternStyle style;
    private final EventWriter writer;
    private final boolean printsThrowable;
    private final boolean addsTrace;

    private PatternLayout(
            String pattern, String consolePattern, PatternStyle style, boolean onConsole, boolean addsTrace) {
        super(style.lineBreaks());
        this.addsTrace = addsTrace;
        this.consolePattern = consolePattern;
        this.style = style;
        boolean isJava = style.dialect() == Dialect.JAVA;
        ConversionWords vocabulary = isJava ? JavaWords.vocabulary(style, false) : Log4phpDialect.vocabulary(style);
        EventWriter plain = PatternPart.compile(
                isJava ? JavaPatternParser.parse(pattern, vocabulary) : Log4phpDialect.parse(pattern, vocabulary));
        this.printsThrowable = vocabulary.printsThrowable();
        if (onConsole && isJava && pattern.contains("clr")) {
            EventWriter colored =
                    PatternPart.compile(JavaPatternParser.parse(pattern, JavaWords.vocabulary(style, true)));
            Surroundings surroundings = style.surroundings();
            this.writer = (event, out) -> (surroundings.wantsColors() ? colored : plain).write(event, out);
        } else {
            this.writer = plain;
        }
    }

    public static Layout from(Options options, Surroundings surroundings) {
        String pattern = options.get("pattern", String.class, DEFAULT_PATTERN);
        return of(pattern, pattern, PatternStyle.from(options, "", surroundings), options);
    }

    /** A layout with one pattern for consoles and one for all else. A malformed one is the option's mistake. */
    public static Layout of(String pattern, String consolePattern, PatternStyle style, Options options) {
        if (pattern.isEmpty()) {
            options.reject("pattern", "is empty; to silence an appender, set its threshold to off");
        }
        try {
            return new PatternLayout(pattern, consolePattern, style, false, true);
        } catch (PatternException wrong) {
            options.reject("pattern", String.valueOf(wrong.getMessage()));
            return SimpleLayout.DEFAULT;
        }
    }

    /** A pattern for one value and not a whole record, which gets an unasked-for stack trace only if {@code addsTrace}. */
    public static Layout fragment(String pattern, PatternStyle style, boolean addsTrace, Consumer<String> refusal) {
        try {
            return new PatternLayout(pattern, pattern, style, false, addsTrace);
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
    public Layout forConsole() {
        return new PatternLayout(consolePattern, consolePattern, style, true, true);
    }

    @Override
    protected void writeLine(LogEvent event, Buffer out) {
        writer.write(event, out);
    }

    @Override
    protected void writeTrace(ThrowableSnapshot thrown, int start, Buffer out) {
        if (addsTrace && !printsThrowable) {
            super.writeTrace(thrown, start, out);
        }
    }
}
