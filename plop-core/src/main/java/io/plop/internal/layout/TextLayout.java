package io.plop.internal.layout;

import io.plop.Options;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.trace.StackTraces;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.spi.text.LineEnds;

/** A layout of plain lines, which guards against forged records and always prints an attached exception. */
public abstract class TextLayout extends ByteLayout {
    protected final LineBreaks lineBreaks;
    protected final StackTraces traces;

    protected TextLayout(LineBreaks lineBreaks, StackTraces traces) {
        this.lineBreaks = lineBreaks;
        this.traces = traces;
    }

    protected TextLayout(Options options) {
        this.lineBreaks = lineBreaks(options);
        this.traces = StackTraces.from(options, lineBreaks);
    }

    public static LineBreaks lineBreaks(Options options) {
        return options.get("line-breaks", LineBreaks.class, LineBreaks.INDENT);
    }

    protected abstract void writeLine(LogEvent event, Buffer out);

    /** Writes the trace that follows the line which began at {@code start}. */
    protected void writeTrace(ThrowableSnapshot thrown, int start, Buffer out) {
        LineEnds.ensure(out, start);
        traces.write(thrown, out);
        LineEnds.ensure(out, start);
    }

    @Override
    protected final void encode(LogEvent event, Buffer out) {
        int start = out.length();
        writeLine(event, out);
        ThrowableSnapshot thrown = event.thrown();
        if (thrown != null) {
            writeTrace(thrown, start, out);
        }
        lineBreaks.finish(out, start);
    }
}
