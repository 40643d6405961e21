package io.plop.internal.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Level;
import io.plop.internal.render.Message;
import io.plop.internal.spi.event.RecordedThrowable;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An event as it is read back from a queue. It needs no class of SLF4J's, so that a journal can be read with Plop's jar
 * alone.
 *
 * @param named the named arguments and then the markers' fields; a value here and in the other fields is a string,
 *     boolean, int, long, double or null
 */
public record EventSnapshot(
        Instant time,
        Level level,
        String logger,
        String thread,
        long threadId,
        Message message,
        List<String> markers,
        Fields mdc,
        List<String> ndc,
        Fields named,
        Fields pairs,

        @Nullable RecordedThrowable throwable,
        @Nullable StackTraceElement caller) {

    /** Throws {@code IllegalArgumentException} if {@link SnapshotMaker} has not written these bytes. */
    public static EventSnapshot read(byte[] bytes, int start, int end) {
        ByteBuffer in = ByteBuffer.wrap(bytes, start, end - start).order(ByteOrder.LITTLE_ENDIAN);
        try {
            return new EventSnapshot(
                    Instant.ofEpochSecond(in.getLong(), in.getInt()),
                    Level.valueOf(readText(in)),
                    readText(in),
                    readText(in),
                    in.getLong(),
                    readMessage(in),
                    readList(in, EventSnapshot::readText),
                    readFields(in),
                    readList(in, EventSnapshot::readText),
                    readFields(in),
                    readFields(in),
                    readOptional(in, EventSnapshot::readThrowable),
                    readOptional(in, EventSnapshot::readFrame));
        } catch (RuntimeException malformed) {
            throw new IllegalArgumentException("the record is damaged", malformed);
        }
    }

    private static Message readMessage(ByteBuffer in) {
        byte[] text = new byte[readLength(in)];
        in.get(text);
        int[] bounds = new int[readLength(in)];
        Arrays.setAll(bounds, i -> in.getInt());
        return Message.of(text, bounds);
    }

    private static Fields readFields(ByteBuffer in) {
        Fields fields = new Fields();
        for (int left = in.getInt(); left > 0; left--) {
            String key = readText(in);
            switch (in.get()) {
                case 'I' -> fields.accept(key, in.getInt());
                case 'J' -> fields.accept(key, in.getLong());
                case 'D' -> fields.accept(key, in.getDouble());
                case 'T' -> fields.accept(key, true);
                case 'F' -> fields.accept(key, false);
                case 'N' -> fields.accept(key, null);
                default -> fields.accept(key, readText(in));
            }
        }
        return fields;
    }

    private static RecordedThrowable readThrowable(ByteBuffer in) {
        RecordedThrowable throwable = new RecordedThrowable(
                readText(in),
                readOptional(in, EventSnapshot::readText),
                readText(in),
                readList(in, EventSnapshot::readFrame).toArray(StackTraceElement[]::new));
        readList(in, EventSnapshot::readThrowable).forEach(throwable::initCause);
        readList(in, EventSnapshot::readThrowable).forEach(throwable::addSuppressed);
        return throwable;
    }

    private static StackTraceElement readFrame(ByteBuffer in) {
        String module = readOptional(in, EventSnapshot::readText);
        return new StackTraceElement(
                null, module, null, readText(in), readText(in), readOptional(in, EventSnapshot::readText), in.getInt());
    }

    private static <T> List<T> readList(ByteBuffer in, Function<ByteBuffer, T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            items.add(reader.apply(in));
        }
        return items;
    }

    private static <T> @Nullable T readOptional(ByteBuffer in, Function<ByteBuffer, T> reader) {
        return in.getInt() == 0 ? null : reader.apply(in);
    }

    private static String readText(ByteBuffer in) {
        int length = readLength(in);
        String text = new String(in.array(), in.arrayOffset() + in.position(), length, UTF_8);
        in.position(in.position() + length);
        return text;
    }

    /** A wrong one fails before it takes any memory. */
    private static int readLength(ByteBuffer in) {
        return Objects.checkIndex(in.getInt(), in.remaining() + 1);
    }

    /** The line by which an event is shown outside any configuration. */
    @Override
    public String toString() {
        Buffer out = new Buffer().append(time + " " + level + " [" + thread + "] " + logger + " - ");
        out.append(message.text());
        Stream.of(mdc, pairs).forEach(fields -> fields.forEach((key, value) -> out.append(" " + key + "=" + value)));
        if (throwable != null) {
            StringWriter trace = new StringWriter();
            throwable.printStackTrace(new PrintWriter(trace));
            out.newline().append(trace.toString().stripTrailing());
        }
        LineBreaks.INDENT.guard(out, 0);
        return out.toString();
    }
}
