package io.plop.internal.spi.remote;

import io.plop.Layout;
import io.plop.internal.layout.pattern.PatternLayout;
import io.plop.internal.layout.pattern.PatternStyle;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.text.LineBreaks;
import java.time.ZoneId;

/** Makes layouts from patterns for one value, such as a key, a column or a subject. A wrong pattern is its option's mistake. */
public final class Fragments {
    private final ComponentOptions options;
    private final PatternStyle style;

    private Fragments(RemoteOptions setup, Dialect dialect, LineBreaks lineBreaks, ZoneId zone) {
        this.options = setup.options();
        this.style = new PatternStyle(dialect, lineBreaks, "", zone, setup.host());
    }

    public static Fragments inJavaDialect(RemoteOptions setup) {
        return new Fragments(setup, Dialect.JAVA, LineBreaks.KEEP, ZoneId.systemDefault());
    }

    /** In the dialect that the option {@code dialect} names. */
    public static Fragments inChosenDialect(RemoteOptions setup, ZoneId zone) {
        return new Fragments(setup, setup.options().get("dialect", Dialect.class, Dialect.JAVA), LineBreaks.KEEP, zone);
    }

    /** In Logback's dialect, with the further lines of a value indented. */
    public static Fragments inLogbackDialect(RemoteOptions setup, ZoneId zone) {
        return new Fragments(setup, Dialect.LOGBACK, LineBreaks.INDENT, zone);
    }

    /** It prints a stack trace only if the pattern has a word for it. */
    public Layout of(String option, String pattern) {
        return PatternLayout.fragment(pattern, style, false, reason -> options.reject(option, reason));
    }

    /** It ends with the stack trace. The pattern must have been given to {@link #of}, which reports its mistakes. */
    public Layout withTrace(String pattern) {
        return PatternLayout.fragment(pattern, style, true, reported -> {});
    }

    public static boolean printsThrowable(Layout fragment) {
        return fragment instanceof PatternLayout pattern && pattern.printsThrowable();
    }
}
