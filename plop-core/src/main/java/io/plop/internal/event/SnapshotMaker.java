package io.plop.internal.event;

import io.plop.internal.render.Message;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.event.RecordedThrowable;
import io.plop.internal.spi.text.Truncation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a snapshot of an event in which no value is much longer than a given size, and no list is endless. */
public final class SnapshotMaker {
    /** Names and short values are kept whole, so that an event is still found by its logger and its ids. */
    private static final int SHORT_TEXT = 64;

    private static final int SHORTEST_TEXT = 8;

    private static final int BYTES_AN_ITEM = 32;
    private static final int BYTES_A_FRAME = 128;

    private final LogEvent event;
    private final int most;
    private long textLeft;
    private int throwablesLeft;

    private SnapshotMaker(LogEvent event, int most) {
        this.event = event;
        this.most = most;
        this.textLeft = 4L * most;
        this.throwablesLeft = most / BYTES_A_FRAME;
    }

    /** It runs application code. Finding the caller costs a stack walk. */
    public static EventSnapshot of(LogEvent event, int most, boolean withCaller) {
        return new SnapshotMaker(event, most).make(withCaller);
    }

    /** A throwable that has nothing but what the snapshot of it shows. */
    static Throwable standIn(LogEvent event, ThrowableSnapshot thrown) {
        return new SnapshotMaker(event, Integer.MAX_VALUE).throwable(thrown);
    }

    private EventSnapshot make(boolean withCaller) {
        Fields mdc = new Fields();
        event.mdc().forEach(mdc);
        Message message = event.formatted().copy();
        message.cutTo(most);
        ThrowableSnapshot thrown = event.thrown();
        return new EventSnapshot(
                event.time(),
                event.level(),
                text(event.loggerName()),
                text(event.threadName()),
                event.origin().threadId(),
                message,
                texts(Markers.names(event.markers())),
                fields(mdc),
                texts(event.ndc()),
                fields(event.namedArguments()),
                fields(event.pairs()),
                fields(event.markerFields()),
                thrown == null ? null : throwable(thrown),
                withCaller ? event.caller() : null);
    }

    private String text(String whole) {
        String kept =
                Truncation.to((int) Math.max(most == 0 ? SHORTEST_TEXT : SHORT_TEXT, Math.min(most, textLeft)), whole);
        textLeft -= kept.length();
        return kept;
    }

    private List<String> texts(List<String> all) {
        List<String> kept = new ArrayList<>();
        all.stream().limit(most / BYTES_AN_ITEM).forEach(each -> kept.add(text(each)));
        if (kept.size() < all.size()) {
            kept.add(Truncation.MARK);
        }
        return kept;
    }

    private Fields fields(Fields all) {
        Fields kept = new Fields();
        for (int i = 0; i < Math.min(all.size(), most / BYTES_AN_ITEM); i++) {
            kept.accept(text(all.key(i)), value(all.value(i)));
        }
        if (kept.size() < all.size()) {
            kept.accept("truncated", Truncation.MARK);
        }
        return kept;
    }

    private @Nullable Object value(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        if (!event.renderers().hasRenderer(value)) {
            if (value instanceof Boolean
                    || value instanceof Integer
                    || value instanceof Long
                    || value instanceof Double) {
                return value;
            }
            if (value instanceof Short || value instanceof Byte) {
                return ((Number) value).intValue();
            }
            if (value instanceof Float) {
                return Double.valueOf(value.toString());
            }
        }
        return text(event.renderers().text(value));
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
                text(thrown.circular() ? "[CIRCULAR REFERENCE: " + thrown.headline() + "]" : thrown.headline());
        boolean unmarkedCut =
                (frames.length < thrown.frames().length || thrown.incomplete()) && !headline.contains(Truncation.MARK);
        String message = thrown.message();
        return new RecordedThrowable(
                text(thrown.type()),
                message == null ? null : text(message),
                unmarkedCut ? headline + " (stack trace " + Truncation.MARK + ")" : headline,
                frames);
    }
}
