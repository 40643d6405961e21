package io.plop.internal.event;

import io.plop.internal.render.Message;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.event.RecordedThrowable;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Truncation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes an event as the bytes that {@link EventSnapshot} reads, with no value much longer than a given size and no
 * endless list. Journals hold these bytes, so a change here needs a new journal version.
 */
public final class SnapshotMaker {
    /** Names and short values are kept whole, so that an event is still found by its logger and its ids. */
    private static final int SHORT_TEXT = 64;

    private static final int SHORTEST_TEXT = 8;

    private static final int BYTES_AN_ITEM = 32;
    private static final int BYTES_A_FRAME = 128;

    private final LogEvent event;
    private final int most;
    private final int mostItems;
    private final Buffer out;
    private long textLeft;
    private int throwablesLeft;

    private SnapshotMaker(LogEvent event, int most, Buffer out) {
        this.event = event;
        this.most = most;
        this.mostItems = most / BYTES_AN_ITEM;
        this.out = out;
        this.textLeft = 4L * most;
        this.throwablesLeft = most / BYTES_A_FRAME;
    }

    /** It runs application code. Finding the caller costs a stack walk. */
    public static void write(LogEvent event, int most, boolean withCaller, Buffer out) {
        new SnapshotMaker(event, most, out).write(withCaller);
    }

    /** A copy of the event with its values cut to that size. */
    public static LogEvent shortened(LogEvent event, int most) {
        SnapshotMaker maker = new SnapshotMaker(event, most, new Buffer());
        maker.write(true);
        return EventCopies.ofSnapshot(
                EventSnapshot.read(maker.out.array(), 0, maker.out.length()),
                maker.kept(event.markerFields().size()));
    }

    /** A throwable that has nothing but what the snapshot of it shows. */
    static Throwable standIn(LogEvent event, ThrowableSnapshot thrown) {
        return new SnapshotMaker(event, Integer.MAX_VALUE, new Buffer(0)).throwable(thrown);
    }

    private void write(boolean withCaller) {
        writeLong(Math.floorDiv(event.millis(), 1000));
        out.appendInt(Math.floorMod(event.millis(), 1000) * 1_000_000 + event.nanoOfMilli());
        writeText(event.level().name());
        writeText(cut(event.loggerName()));
        writeText(cut(event.threadName()));
        writeLong(event.origin().threadId());
        writeMessage(event.formatted());
        writeTexts(event.markers().isEmpty() ? List.of() : Markers.names(event.markers()));
        writeMdc(event.mdcEntries());
        writeTexts(event.ndc());
        // The format has no place of its own for the markers' fields.
        out.appendInt(
                kept(event.namedArguments().size()) + kept(event.markerFields().size()));
        writeFields(event.namedArguments());
        writeFields(event.markerFields());
        out.appendInt(kept(event.pairs().size()));
        writeFields(event.pairs());
        writeOptional(event.thrown(), thrown -> writeThrowable(throwable(thrown)));
        writeOptional(withCaller ? event.caller() : null, this::writeFrame);
    }

    private String cut(String whole) {
        String kept =
                Truncation.to((int) Math.max(most == 0 ? SHORTEST_TEXT : SHORT_TEXT, Math.min(most, textLeft)), whole);
        textLeft -= kept.length();
        return kept;
    }

    /** How many items a list of that size gets. The last of one that is too long is the mark of a cut. */
    private int kept(int size) {
        return Math.min(size, mostItems + 1);
    }

    private void writeMessage(Message whole) {
        Message message = whole;
        if (whole.text().length() > most) {
            message = whole.copy();
            message.cutTo(most);
        }
        int[] bounds = message.guardedBounds();
        out.appendInt(message.text().length()).append(message.text()).appendInt(bounds.length);
        for (int bound : bounds) {
            out.appendInt(bound);
        }
    }

    private void writeTexts(List<String> texts) {
        out.appendInt(kept(texts.size()));
        for (int i = 0; i < kept(texts.size()); i++) {
            writeText(i < mostItems ? cut(texts.get(i)) : Truncation.MARK);
        }
    }

    private void writeMdc(String[] entries) {
        out.appendInt(kept(entries.length / 2));
        for (int i = 0; i < kept(entries.length / 2); i++) {
            writeField(i, entries[2 * i], entries[2 * i + 1]);
        }
    }

    private void writeFields(Fields fields) {
        for (int i = 0; i < kept(fields.size()); i++) {
            writeField(i, fields.key(i), plain(fields.value(i)));
        }
    }

    /** The value as text, unless it is a boolean or number that the format can hold. */
    private @Nullable Object plain(@Nullable Object value) {
        if (value == null) {
            return null;
        } else if (event.renderers().hasRenderer(value)) {
            return event.renderers().text(value);
        } else if (value instanceof Float) {
            return Double.valueOf(value.toString());
        } else if (value instanceof Short || value instanceof Byte) {
            return ((Number) value).intValue();
        }
        return value instanceof Boolean || value instanceof Integer || value instanceof Long || value instanceof Double
                ? value
                : event.renderers().text(value);
    }

    private void writeField(int index, String key, @Nullable Object plain) {
        writeText(index < mostItems ? cut(key) : "truncated");
        Object value = index < mostItems ? plain : Truncation.MARK;
        if (value instanceof String text) {
            out.append('S');
            writeText(cut(text));
        } else if (value instanceof Integer number) {
            out.append('I').appendInt(number);
        } else if (value instanceof Long number) {
            out.append('J');
            writeLong(number);
        } else if (value instanceof Double number) {
            out.append('D');
            writeLong(Double.doubleToRawLongBits(number));
        } else {
            out.append(value instanceof Boolean truth ? truth ? 'T' : 'F' : 'N');
        }
    }

    /** The causes come before the suppressed, which may not all find room. */
    private RecordedThrowable throwable(ThrowableSnapshot first) {
        List<ThrowableSnapshot> chain = first.chain();
        List<RecordedThrowable> made = new ArrayList<>();
        for (ThrowableSnapshot each : chain) {
            if (throwablesLeft-- <= 0 && !made.isEmpty()) {
                break;
            }
            made.add(alone(each));
        }
        for (int i = 0; i < made.size(); i++) {
            if (i > 0) {
                made.get(i - 1).initCause(made.get(i));
            }
            for (ThrowableSnapshot suppressed : chain.get(i).suppressed()) {
                if (throwablesLeft > 0) {
                    made.get(i).addSuppressed(throwable(suppressed));
                }
            }
        }
        return made.get(0);
    }

    private RecordedThrowable alone(ThrowableSnapshot thrown) {
        StackTraceElement[] frames =
                Arrays.copyOf(thrown.frames(), Math.min(thrown.frames().length, most / BYTES_A_FRAME));
        String headline =
                cut(thrown.circular() ? "[CIRCULAR REFERENCE: " + thrown.headline() + "]" : thrown.headline());
        boolean unmarkedCut =
                (frames.length < thrown.frames().length || thrown.incomplete()) && !headline.contains(Truncation.MARK);
        String message = thrown.message();
        return new RecordedThrowable(
                cut(thrown.type()),
                message == null ? null : cut(message),
                unmarkedCut ? headline + " (stack trace " + Truncation.MARK + ")" : headline,
                frames);
    }

    private void writeThrowable(Throwable throwable) {
        writeText(((RecordedThrowable) throwable).type());
        writeOptional(throwable.getMessage(), this::writeText);
        writeText(throwable.toString());
        writeList(List.of(throwable.getStackTrace()), this::writeFrame);
        writeOptional(throwable.getCause(), this::writeThrowable);
        writeList(List.of(throwable.getSuppressed()), this::writeThrowable);
    }

    private void writeFrame(StackTraceElement frame) {
        writeOptional(frame.getModuleName(), this::writeText);
        writeText(frame.getClassName());
        writeText(frame.getMethodName());
        writeOptional(frame.getFileName(), this::writeText);
        out.appendInt(frame.getLineNumber());
    }

    private <T> void writeList(List<T> items, Consumer<T> writer) {
        out.appendInt(items.size());
        items.forEach(writer);
    }

    private <T> void writeOptional(@Nullable T item, Consumer<T> writer) {
        writeList(item == null ? List.of() : List.of(item), writer);
    }

    private void writeText(String text) {
        int start = out.appendInt(0).length();
        int length = out.append(text).length() - start;
        for (int i = 0; i < Integer.BYTES; i++) {
            out.array()[start - Integer.BYTES + i] = (byte) (length >> (Byte.SIZE * i));
        }
    }

    private void writeLong(long value) {
        out.appendInt((int) value).appendInt((int) (value >> Integer.SIZE));
    }
}
