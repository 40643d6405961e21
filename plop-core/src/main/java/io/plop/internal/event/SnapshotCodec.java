package io.plop.internal.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Level;
import io.plop.internal.render.Message;
import io.plop.internal.spi.event.RecordedThrowable;
import io.plop.internal.spi.text.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A snapshot's bytes in a queue. Journals hold them, so a change here needs a new journal version. */
public final class SnapshotCodec {

    private static final String DAMAGED = "the record is damaged";

    private SnapshotCodec() {}

    public static void write(EventSnapshot event, Buffer out) {
        writeLong(event.time().getEpochSecond(), out);
        writeInt(event.time().get(ChronoField.NANO_OF_SECOND), out);
        writeText(event.level().name(), out);
        writeText(event.logger(), out);
        writeText(event.thread(), out);
        writeLong(event.threadId(), out);
        writeInt(event.message().text().length(), out);
        out.append(event.message().text());
        writeList(IntStream.of(event.message().guardedBounds()).boxed().toList(), SnapshotCodec::writeInt, out);
        writeList(event.markers(), SnapshotCodec::writeText, out);
        writeFields(event.mdc(), out);
        writeList(event.ndc(), SnapshotCodec::writeText, out);
        // The format has no place of its own for the markers' fields.
        Fields named = new Fields();
        event.named().forEach(named);
        event.markerFields().forEach(named);
        writeFields(named, out);
        writeFields(event.pairs(), out);
        writeList(Stream.<Throwable>ofNullable(event.throwable()).toList(), SnapshotCodec::writeThrowable, out);
        writeList(Stream.ofNullable(event.caller()).toList(), SnapshotCodec::writeFrame, out);
    }

    /** Throws {@code IllegalArgumentException} if the bytes are no snapshot. */
    public static EventSnapshot read(byte[] bytes, int start, int end) {
        try {
            return read(ByteBuffer.wrap(bytes, start, end - start).order(ByteOrder.LITTLE_ENDIAN));
        } catch (RuntimeException malformed) {
            throw new IllegalArgumentException(DAMAGED, malformed);
        }
    }

    /** The bytes that follow their own length, which is checked before it takes any memory. */
    public static byte[] readBytes(ByteBuffer in) {
        int length = in.remaining() < Integer.BYTES ? -1 : in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw new IllegalArgumentException(DAMAGED);
        }
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }

    private static EventSnapshot read(ByteBuffer in) {
        return new EventSnapshot(
                Instant.ofEpochSecond(in.getLong(), in.getInt()),
                Level.valueOf(readText(in)),
                readText(in),
                readText(in),
                in.getLong(),
                readMessage(in),
                readList(in, SnapshotCodec::readText),
                readFields(in),
                readList(in, SnapshotCodec::readText),
                readFields(in),
                readFields(in),
                new Fields(),
                readList(in, SnapshotCodec::readThrowable).stream().findFirst().orElse(null),
                readList(in, SnapshotCodec::readFrame).stream().findFirst().orElse(null));
    }

    private static Message readMessage(ByteBuffer in) {
        return Message.of(
                readBytes(in),
                readList(in, ByteBuffer::getInt).stream()
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    private static void writeFields(Fields fields, Buffer out) {
        writeInt(fields.size(), out);
        fields.forEach((key, value) -> {
            writeText(key, out);
            if (value instanceof Integer number) {
                writeInt(number, out.append('I'));
            } else if (value instanceof Long number) {
                writeLong(number, out.append('J'));
            } else if (value instanceof Double number) {
                writeLong(Double.doubleToRawLongBits(number), out.append('D'));
            } else if (value instanceof Boolean truth) {
                out.append(truth ? 'T' : 'F');
            } else if (value == null) {
                out.append('N');
            } else {
                writeText(value.toString(), out.append('S'));
            }
        });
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

    private static void writeThrowable(Throwable throwable, Buffer out) {
        writeText(((RecordedThrowable) throwable).type(), out);
        writeOptional(throwable.getMessage(), out);
        writeText(throwable.toString(), out);
        writeList(List.of(throwable.getStackTrace()), SnapshotCodec::writeFrame, out);
        writeList(Stream.ofNullable(throwable.getCause()).toList(), SnapshotCodec::writeThrowable, out);
        writeList(List.of(throwable.getSuppressed()), SnapshotCodec::writeThrowable, out);
    }

    private static RecordedThrowable readThrowable(ByteBuffer in) {
        RecordedThrowable throwable = new RecordedThrowable(
                readText(in),
                readOptional(in),
                readText(in),
                readList(in, SnapshotCodec::readFrame).toArray(StackTraceElement[]::new));
        readList(in, SnapshotCodec::readThrowable).forEach(throwable::initCause);
        readList(in, SnapshotCodec::readThrowable).forEach(throwable::addSuppressed);
        return throwable;
    }

    private static void writeFrame(StackTraceElement frame, Buffer out) {
        writeOptional(frame.getModuleName(), out);
        writeText(frame.getClassName(), out);
        writeText(frame.getMethodName(), out);
        writeOptional(frame.getFileName(), out);
        writeInt(frame.getLineNumber(), out);
    }

    private static StackTraceElement readFrame(ByteBuffer in) {
        return new StackTraceElement(
                null, readOptional(in), null, readText(in), readText(in), readOptional(in), in.getInt());
    }

    private static <T> void writeList(List<T> items, BiConsumer<T, Buffer> writer, Buffer out) {
        writeInt(items.size(), out);
        items.forEach(item -> writer.accept(item, out));
    }

    private static <T> List<T> readList(ByteBuffer in, Function<ByteBuffer, T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            items.add(reader.apply(in));
        }
        return items;
    }

    private static void writeOptional(@Nullable String text, Buffer out) {
        writeInt(text == null ? 0 : 1, out);
        if (text != null) {
            writeText(text, out);
        }
    }

    private static @Nullable String readOptional(ByteBuffer in) {
        return in.getInt() == 0 ? null : readText(in);
    }

    private static void writeText(String text, Buffer out) {
        int at = out.length();
        writeInt(0, out);
        int length = out.append(text).length() - at - Integer.BYTES;
        for (int i = 0; i < Integer.BYTES; i++) {
            out.array()[at + i] = (byte) (length >> (8 * i));
        }
    }

    private static String readText(ByteBuffer in) {
        int length = in.getInt();
        String text = new String(in.array(), in.arrayOffset() + in.position(), length, UTF_8);
        in.position(in.position() + length);
        return text;
    }

    private static void writeInt(int value, Buffer out) {
        out.appendInt(value);
    }

    private static void writeLong(long value, Buffer out) {
        writeInt((int) value, out);
        writeInt((int) (value >> 32), out);
    }
}
