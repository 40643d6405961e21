package io.plop.internal.layout.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import java.util.Collections;
import java.util.List;

/**
 * Prints stack traces as Logback does.
 *
 * @param depth the most frames for each throwable
 * @param skipped frames that contain one of these texts are left out and counted
 * @param packaging whether each frame is followed by its jar and version
 * @param rootFirst whether the root cause comes first
 */
record PlainTraces(int depth, List<String> skipped, boolean packaging, boolean rootFirst, LineBreaks lineBreaks)
        implements StackTraces {

    private static final byte[] AT = "at ".getBytes(UTF_8);

    @Override
    public void write(ThrowableSnapshot thrown, Buffer out) {
        writeChain(thrown, "", 0, out);
    }

    // A snapshot has no cycles and a bounded depth, so the recursion ends.
    private void writeChain(ThrowableSnapshot first, String firstCaption, int indent, Buffer out) {
        List<ThrowableSnapshot> chain = first.chain();
        if (rootFirst) {
            Collections.reverse(chain);
        }
        String caption = firstCaption;
        for (ThrowableSnapshot each : chain) {
            out.appendTabs(indent).append(caption);
            lineBreaks.write(each.circular() ? "[CIRCULAR REFERENCE: " + each.headline() + "]" : each.headline(), out);
            out.newline();
            writeFrames(each, indent + 1, out);
            for (ThrowableSnapshot suppressed : each.suppressed()) {
                writeChain(suppressed, "Suppressed: ", indent + 1, out);
            }
            if (each.incomplete()) {
                out.appendTabs(indent + 1)
                        .append("... further throwables omitted")
                        .newline();
            }
            caption = rootFirst ? "Wrapped by: " : "Caused by: ";
        }
    }

    private void writeFrames(ThrowableSnapshot thrown, int indent, Buffer out) {
        StackTraceElement[] frames = thrown.frames();
        int common = depth > frames.length ? thrown.commonFrames() : 0;
        int wanted = Math.min(depth, frames.length - common);
        int passedOver = 0;
        for (int i = 0, printed = 0; i < frames.length && printed < wanted; i++) {
            if (!skipped.isEmpty() && skipped.stream().anyMatch(("at " + frames[i])::contains)) {
                passedOver++;
                continue;
            }
            FrameTexts.write(frames[i], lineBreaks, out.appendTabs(indent).append(AT));
            if (packaging) {
                out.append(Packaging.of(frames[i]));
            }
            endFrame(passedOver, out);
            passedOver = 0;
            printed++;
        }
        if (passedOver > 0) {
            endFrame(passedOver, out);
        }
        if (common > 0) {
            out.appendTabs(indent).append("... ").appendNumber(common);
            out.append(" common frames omitted").newline();
        }
    }

    private static void endFrame(int passedOver, Buffer out) {
        if (passedOver > 0) {
            out.append(" [").appendNumber(passedOver).append(" skipped]");
        }
        out.newline();
    }
}
