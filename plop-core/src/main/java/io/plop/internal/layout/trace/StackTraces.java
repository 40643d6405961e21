package io.plop.internal.layout.trace;

import io.plop.Options;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;

/** Prints stack traces. */
public interface StackTraces {

    /** Whole traces, as Logback prints them. */
    static StackTraces plain(LineBreaks lineBreaks) {
        return TraceOptions.NONE.traces(false, lineBreaks);
    }

    /** What a layout's {@code stack-trace.*} keys ask for, which without any is {@link #plain}. */
    static StackTraces from(Options options, LineBreaks lineBreaks) {
        return TraceOptions.from(options).traces(false, lineBreaks);
    }

    void write(ThrowableSnapshot thrown, Buffer out);

    default String text(ThrowableSnapshot thrown) {
        Buffer out = new Buffer();
        write(thrown, out);
        return out.toString();
    }
}
