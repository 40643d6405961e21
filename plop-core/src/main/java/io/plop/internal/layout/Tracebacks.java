package io.plop.internal.layout;

import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import java.util.List;
import java.util.Objects;

/** Stack traces in Python's manner: the outermost frame first, and a cause before what it caused. */
final class Tracebacks {

    private Tracebacks() {}

    static void write(ThrowableSnapshot thrown, LineBreaks lineBreaks, Buffer out) {
        List<ThrowableSnapshot> chain = thrown.chain();
        for (int i = chain.size() - 1; i >= 0; i--) {
            writeOne(chain.get(i), lineBreaks, out);
            for (ThrowableSnapshot suppressed : chain.get(i).suppressed()) {
                write(
                        suppressed,
                        lineBreaks,
                        out.append("It suppressed this exception:").newline());
            }
            if (i > 0) {
                out.append("The above exception was the direct cause of the following exception:")
                        .newline();
            }
        }
    }

    private static void writeOne(ThrowableSnapshot thrown, LineBreaks lineBreaks, Buffer out) {
        out.append("Traceback (most recent call last):").newline();
        StackTraceElement[] frames = thrown.frames();
        for (int i = frames.length - 1; i >= 0; i--) {
            StackTraceElement frame = frames[i];
            lineBreaks.write(
                    "File \"" + RecordAttributes.sourcePath(frame) + "\", line " + Math.max(0, frame.getLineNumber())
                            + ", in " + frame.getClassName() + "->" + frame.getMethodName() + "()",
                    out);
            out.newline();
        }
        String place = frames.length == 0
                ? ""
                : " in " + RecordAttributes.sourcePath(frames[0]) + ":" + Math.max(0, frames[0].getLineNumber());
        lineBreaks.write(
                "Exception '" + thrown.type() + "' with message '" + Objects.requireNonNullElse(thrown.message(), "")
                        + "'" + place,
                out);
        out.newline();
    }
}
