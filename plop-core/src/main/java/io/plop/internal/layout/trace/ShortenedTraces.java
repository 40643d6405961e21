package io.plop.internal.layout.trace;

import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Columns;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.support.text.NameAbbreviator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;

/** Prints stack traces as logstash-logback-encoder's {@code ShortenedThrowableConverter} does. */
final class ShortenedTraces implements StackTraces {
    private static final String ELLIPSIS = "...";
    private static final int[] NO_HASHES = {};

    private final ShorteningOptions how;
    private final boolean packaging;
    private final LineBreaks lineBreaks;
    private final FrameCache<Frame> known = new FrameCache<>(2048);

    /** Kept, so that the regular expressions run once for a frame and not once for each trace. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
    private record Frame(byte[] text, boolean excluded, boolean last) {}

    ShortenedTraces(ShorteningOptions how, boolean packaging, LineBreaks lineBreaks) {
        this.how = how;
        this.packaging = packaging;
        this.lineBreaks = lineBreaks;
    }

    @Override
    public void write(ThrowableSnapshot thrown, Buffer out) {
        int start = out.length();
        writeChain(thrown, 0, out);
        if (out.length() - start > how.maxLength() && Columns.utf16Length(out, start) > how.maxLength()) {
            int room = how.maxLength() - ELLIPSIS.length() - how.lineSeparator().length();
            out.truncate(Columns.skipUtf16(out, start, room));
            out.append(ELLIPSIS).append(how.lineSeparator());
        }
    }

    // A snapshot has no cycles and a bounded depth, so the recursion ends.
    private void writeChain(ThrowableSnapshot first, int indent, Buffer out) {
        List<ThrowableSnapshot> chain = first.chain();
        int[] hashes = how.inlineHash() && indent == 0
                ? StackHash.of(chain, frame -> !judge(frame).excluded())
                : NO_HASHES;
        String caption = indent == 0 ? "" : "Suppressed: ";
        for (int i = 0; i < chain.size(); i++) {
            int at = how.rootFirst() ? chain.size() - 1 - i : i;
            ThrowableSnapshot each = chain.get(at);
            out.appendTabs(indent).append(caption);
            if (hashes.length > 0) {
                out.append("<#").append(HexFormat.of().toHexDigits(hashes[at])).append("> ");
            }
            lineBreaks.write(
                    NameAbbreviator.abbreviate(each.type(), how.classNameLength()) + ": " + each.message(), out);
            out.append(how.lineSeparator());
            writeFrames(each, indent + 1, out);
            for (ThrowableSnapshot suppressed : each.suppressed()) {
                writeChain(suppressed, indent + 1, out);
            }
            if (each.incomplete()) {
                out.appendTabs(indent + 1)
                        .append("... further throwables omitted")
                        .append(how.lineSeparator());
            }
            caption = how.rootFirst() ? "Wrapped by: " : "Caused by: ";
        }
    }

    private void writeFrames(ThrowableSnapshot thrown, int indent, Buffer out) {
        StackTraceElement[] frames = thrown.frames();
        int common = how.omitCommonFrames() ? thrown.commonFrames() : 0;
        int end = frames.length - common;
        int printed = 0;
        int excluded = 0;
        boolean truncated = false;
        String jar = "";
        for (int i = 0; i < end && !truncated; i++) {
            Frame frame = judge(frames[i]);
            // The first frame says where it happened, and a note in place of a single one would save nothing.
            boolean hidden = i > 0
                    && frame.excluded()
                    && !(excluded == 0
                            && !frame.last()
                            && i + 1 < end
                            && !judge(frames[i + 1]).excluded());
            if (hidden && !frame.last()) {
                excluded++;
                continue;
            }
            if (excluded > 0 || hidden) {
                note(excluded, " frames excluded", indent, out);
            }
            out.appendTabs(indent).append(frame.text());
            jar = packaging ? writeJarIfOther(frames[i], jar, out) : jar;
            out.append(how.lineSeparator());
            printed++;
            truncated = frame.last() || (printed == how.maxDepth() && i + 1 < end);
            excluded = hidden ? excluded : 0;
        }
        if (excluded > 0 && !truncated) {
            note(excluded, " frames excluded", indent, out);
        }
        if (truncated) {
            String what =
                    common == 0 ? " frames truncated" : " frames truncated (including " + common + " common frames)";
            note(frames.length - printed - excluded, what, indent, out);
        } else if (common > 0) {
            note(common, " common frames omitted", indent, out);
        }
    }

    private static String writeJarIfOther(StackTraceElement frame, String previous, Buffer out) {
        String jar = Packaging.of(frame);
        if (!jar.equals(previous)) {
            out.append(jar);
        }
        return jar;
    }

    private void note(int count, String what, int indent, Buffer out) {
        out.appendTabs(indent).append("... ").appendNumber(count).append(what).append(how.lineSeparator());
    }

    private Frame judge(StackTraceElement element) {
        Frame frame = known.get(element);
        if (frame == null) {

            // Generated classes, which have no source, would make the hash differ from run to run.
            boolean excluded = (how.inlineHash() && how.exclude().isEmpty())
                    ? element.getFileName() == null || element.getLineNumber() < 0
                    : ShorteningOptions.isFound(how.exclude(), element);
            frame = new Frame(text(element), excluded, ShorteningOptions.isFound(how.truncateAfter(), element));
            if (frame.text().length <= FrameTexts.LONGEST_KEPT) {
                known.put(element, frame);
            }
        }
        return frame;
    }

    private byte[] text(StackTraceElement frame) {
        Buffer text = new Buffer(0);
        lineBreaks.write(
                "at " + NameAbbreviator.abbreviate(frame.getClassName(), how.classNameLength()) + "."
                        + frame.getMethodName()
                        + "("
                        + Objects.requireNonNullElse(frame.getFileName(), "Unknown Source")
                        + (frame.getLineNumber() < 0 ? "" : ":" + frame.getLineNumber()) + ")",
                text);
        return text.copy(0);
    }
}
