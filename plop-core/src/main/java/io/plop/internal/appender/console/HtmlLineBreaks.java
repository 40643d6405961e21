package io.plop.internal.appender.console;

import io.plop.Event;
import io.plop.Layout;
import java.io.IOException;
import java.util.regex.Pattern;

/** Puts {@code <br />} before each line break of another layout's records. */
record HtmlLineBreaks(Layout inner) implements Layout {
    private static final Pattern LINE_BREAK = Pattern.compile("\r\n|\n|\r");

    @Override
    public void format(Event event, Appendable out) throws IOException {
        StringBuilder record = new StringBuilder();
        inner.format(event, record);
        out.append(LINE_BREAK.matcher(record).replaceAll("<br />$0"));
    }

    @Override
    public String header() {
        return inner.header();
    }

    @Override
    public String footer() {
        return inner.footer();
    }
}
