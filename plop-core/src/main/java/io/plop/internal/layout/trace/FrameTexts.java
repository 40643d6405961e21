package io.plop.internal.layout.trace;

import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;

/** Prints stack frames as the JDK does, and keeps their bytes, within a bound. */
final class FrameTexts {
    static final int LONGEST_KEPT = 400;

    private static final FrameCache<byte[]> KNOWN = new FrameCache<>(8192);

    private FrameTexts() {}

    static void write(StackTraceElement frame, LineBreaks lineBreaks, Buffer out) {
        byte[] known = KNOWN.get(frame);
        if (known != null) {
            out.append(known);
            return;
        }
        Buffer text = new Buffer(0).append(frame.toString());
        if (text.length() <= LONGEST_KEPT && LineBreaks.ESCAPE.leavesAlone(text)) {
            KNOWN.put(frame, text.copy(0));
        }
        int start = out.length();
        lineBreaks.guard(out.append(text), start);
    }
}
