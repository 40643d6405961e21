package io.plop.internal.layout;

import io.plop.Options;
import io.plop.internal.event.Fields;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.trace.StackTraces;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;

/** {@code INFO - message key=value}. */
public final class SimpleLayout extends TextLayout {
    public static final SimpleLayout DEFAULT = new SimpleLayout(LineBreaks.INDENT);

    public SimpleLayout(LineBreaks lineBreaks) {
        super(lineBreaks, StackTraces.plain(lineBreaks));
    }

    public SimpleLayout(Options options) {
        super(options);
    }

    @Override
    protected void writeLine(LogEvent event, Buffer out) {
        out.append(event.level().name()).append(" - ");
        event.writeMessage(lineBreaks, out);
        writePairs(event, lineBreaks, out);
        out.newline();
    }

    /** Each pair as {@code key=value}, after a space. */
    public static void writePairs(LogEvent event, LineBreaks lineBreaks, Buffer out) {
        Fields pairs = event.pairs();
        for (int i = 0; i < pairs.size(); i++) {
            int start = out.append(' ').length();
            event.renderers()
                    .writeArgument(pairs.printable(i), out.append(pairs.key(i)).append('='));
            lineBreaks.guard(out, start);
        }
    }
}
