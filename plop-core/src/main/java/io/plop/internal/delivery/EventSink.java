package io.plop.internal.delivery;

import io.plop.Appender;
import io.plop.BatchAppender;
import io.plop.Event;
import io.plop.internal.config.DeferredComponent;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.SnapshotCodec;
import io.plop.internal.event.SnapshotMaker;
import io.plop.internal.layout.ByteLayout;
import io.plop.internal.layout.SizeLimit;
import io.plop.internal.support.text.Buffer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** Queues whole events for an appender that takes events and not bytes. */
public final class EventSink implements Sink {
    /** A slow appender frees room, and can be stopped, at least this often. */
    private static final long SLICE_NANOS = 20_000_000;

    private final Appender appender;
    private final boolean withCaller;
    private final Dispatcher dispatcher = new Dispatcher(failure -> failure);

    EventSink(Appender appender, boolean withCaller) {
        this.appender = appender;
        this.withCaller = withCaller;
    }

    /** The record of a whole event. */
    public static Buffer encode(LogEvent event, int limit, boolean withCaller) throws IOException {
        return SizeLimit.format(
                event,
                new ByteLayout() {
                    @Override
                    protected void encode(LogEvent each, Buffer out) {
                        SnapshotCodec.write(SnapshotMaker.of(each, limit, withCaller), out);
                    }
                },
                limit);
    }

    public static LogEvent decode(Batch batch, int index) {
        return LogEvent.of(SnapshotCodec.read(batch.bytes(), batch.start(index), batch.start(index + 1)));
    }

    @Override
    public String format() {
        return EVENT;
    }

    @Override
    public Buffer encode(LogEvent event, int limit) throws IOException {
        return encode(event, limit, withCaller);
    }

    @Override
    public Optional<LogEvent> restore(Batch batch, int index) {
        return Optional.of(decode(batch, index));
    }

    @Override
    public void deliver(Batch batch) throws Exception {
        Object target = appender instanceof DeferredComponent reference ? reference.target() : appender;
        if (target instanceof BatchAppender remote) {
            dispatcher.dispatch(batch, List::size, records -> {
                remote.send(records.stream().<Event>map(PendingRecord::event).toList());
                records.forEach(PendingRecord::accept);
            });
        } else {
            appendEach(batch);
        }
    }

    /** An I/O failure may pass, so its event is tried again. Any other would come back for ever. */
    private void appendEach(Batch batch) throws IOException {
        long start = System.nanoTime();
        int until = batch.next();
        try {
            do {
                appender.append(decode(batch, until));
                until++;
            } while (until < batch.size() && System.nanoTime() - start < SLICE_NANOS);
        } catch (Throwable failure) {
            confirm(batch, until);
            giveUpUnlessPassing(batch, until + 1, failure);
            return;
        }
        confirm(batch, until);
    }

    private void confirm(Batch batch, int until) throws IOException {
        if (until == batch.next()) {
            return;
        }
        try {
            appender.flush();
        } catch (Throwable failure) {
            giveUpUnlessPassing(batch, until, failure);
        }
        batch.done(until);
    }

    private static void giveUpUnlessPassing(Batch batch, int until, Throwable failure) throws IOException {
        if (failure instanceof IOException passing && !Dispatcher.isRejection(failure)) {
            throw passing;
        }
        if (failure instanceof UncheckedIOException passing) {
            throw passing.getCause();
        }
        batch.fail(until, failure);
    }
}
