package io.plop.internal.layout.json;

import io.plop.internal.event.LogEvent;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.JsonText;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The members of Logback's own {@code JsonEncoder}, byte for byte: it puts a space ahead of some values. */
final class LogbackMembers {

    private interface Item {
        void write(LogEvent event, int index, Buffer out);
    }

    private LogbackMembers() {}

    static List<Member> all() {
        return List.of(
                Member.raw("timestamp", (event, out) -> out.appendNumber(event.millis())),
                Member.raw(
                        "nanoseconds",
                        (event, out) -> out.appendNumber(
                                Math.floorMod(event.millis(), 1000) * 1_000_000L + event.nanoOfMilli())),
                EventMembers.level("level"),
                EventMembers.thread("threadName"),
                EventMembers.logger("loggerName"),
                list("markers", event -> event.markers().size(), (event, i, out) -> {
                    writeText(event.markers().get(i), event, out);
                }),
                Member.raw("mdc", LogbackMembers::writeMdc),
                list("kvpList", event -> event.pairs().size(), (event, i, out) -> {
                    JsonText.writeString(event.pairs().key(i), out.append('{'));
                    writeText(event.pairs().value(i), event, out.append(':'));
                    out.append('}');
                }),
                Member.string("message", LogEvent::template),
                EventMembers.message("formattedMessage"),
                list("arguments", LogEvent::argumentCount, (event, i, out) -> writeText(event.argument(i), event, out)),
                Member.raw("throwable", (event, out) -> writeThrown(event.thrown(), out)));
    }

    private static Member list(String name, ToIntFunction<LogEvent> size, Item item) {
        return Member.raw(name, (event, out) -> {
                    int count = size.applyAsInt(event);
                    out.append(count == 0 ? "[" : " [");
                    for (int i = 0; i < count; i++) {
                        item.write(event, i, JsonText.separate(out));
                    }
                    out.append(']');
                })
                .omitting(Omit.EMPTY);
    }

    private static void writeText(@Nullable Object value, LogEvent event, Buffer out) {
        int start = JsonText.beginString(out);
        event.renderers().writeArgument(value, out);
        JsonText.endString(start, out);
    }

    private static void writeMdc(LogEvent event, Buffer out) {
        String[] entries = event.mdcEntries();
        out.append(" {");
        for (int i = 0; i < entries.length; i += 2) {
            JsonText.writeString(entries[i], JsonText.separate(out));
            writeText(entries[i + 1], event, out.append(':'));
        }
        out.append('}');
    }

    private static void writeThrown(@Nullable ThrowableSnapshot thrown, Buffer out) {
        if (thrown == null) {
            out.append("null");
        } else {
            writeChain(thrown.chain(), 0, out);
        }
    }

    // A snapshot has no cycles and a bounded depth, so the recursion ends.
    private static void writeChain(List<ThrowableSnapshot> chain, int at, Buffer out) {
        ThrowableSnapshot thrown = chain.get(at);
        JsonText.writeString(thrown.type(), out.append("{\"className\":"));
        JsonText.writeString(Objects.toString(thrown.message()), out.append(",\"message\":"));
        out.append(",\"stepArray\":[");
        for (int i = 0; i < thrown.frames().length - thrown.commonFrames(); i++) {
            StackTraceElement frame = thrown.frames()[i];
            JsonText.writeString(frame.getClassName(), JsonText.separate(out).append("{\"className\":"));
            JsonText.writeString(frame.getMethodName(), out.append(",\"methodName\":"));
            JsonText.writeString(Objects.toString(frame.getFileName()), out.append(",\"fileName\":"));
            out.append(",\"lineNumber\":").appendNumber(frame.getLineNumber()).append('}');
        }
        out.append(']');
        if (thrown.commonFrames() > 0) {
            out.append(",\"commonFramesCount\":").appendNumber(thrown.commonFrames());
        }
        if (at + 1 < chain.size()) {
            writeChain(chain, at + 1, out.append(",\"cause\":"));
        }
        if (!thrown.suppressed().isEmpty()) {
            out.append(",\"suppressed\":[");
            thrown.suppressed().forEach(each -> writeThrown(each, JsonText.separate(out)));
            out.append(']');
        }
        out.append('}');
    }
}
