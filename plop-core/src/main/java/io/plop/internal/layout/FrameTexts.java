package io.plop.internal.layout;

import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.LineBreaks;
import org.jspecify.annotations.Nullable;

/** Prints stack frames. An application's traces have much the same ones, so their bytes are kept, within a bound. */
final class FrameTexts {
    private static final int SLOTS = 8192;
    private static final int LONGEST_KEPT = 400;

    // Entries never change, so threads need not agree on what a slot holds.
    private static final @Nullable Entry[] KNOWN = new Entry[SLOTS];

    private FrameTexts() {}

    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Entry(StackTraceElement frame, byte[] text) {}

    static void write(StackTraceElement frame, LineBreaks lineBreaks, Buffer out) {
        int hash =
                (frame.getClassName().hashCode() * 31 + frame.getMethodName().hashCode()) * 31 + frame.getLineNumber();
        int slot = (hash ^ hash >>> 16) & (SLOTS - 1);
        Entry known = KNOWN[slot];
        if (known != null && known.frame().equals(frame)) {
            out.append(known.text());
            return;
        }
        Buffer text = new Buffer(0).append(frame.toString());
        if (text.length() <= LONGEST_KEPT && LineBreaks.ESCAPE.leavesAlone(text)) {
            KNOWN[slot] = new Entry(frame, text.copy(0));
        }
        int start = out.length();
        lineBreaks.guard(out.append(text), start);
    }
}
