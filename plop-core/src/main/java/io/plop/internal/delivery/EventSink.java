package io.plop.internal.delivery;

import io.plop.Appender;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.SnapshotCodec;
import io.plop.internal.event.SnapshotMaker;
import io.plop.internal.journal.Batch;
import io.plop.internal.layout.ByteLayout;
import io.plop.internal.layout.SizeLimit;
import io.plop.internal.text.Buffer;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Queues whole events for an appender that takes events and not bytes. */
public record EventSink(Appender appender, boolean withCaller) implements Sink {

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

    /** An I/O failure may pass, so its event is tried again. Any other would come back for ever. */
    @Override
    public void deliver(Batch batch) throws IOException {
        for (int i = batch.next(); i < batch.size(); i++) {
            try {
                appender.append(decode(batch, i));
            } catch (Throwable failure) {
                confirm(batch, i);
                if (failure instanceof IOException || failure instanceof UncheckedIOException) {
                    throw failure instanceof IOException plain ? plain : ((UncheckedIOException) failure).getCause();
                }
                batch.skip(failure);
            }
        }
        confirm(batch, batch.size());
    }

    private void confirm(Batch batch, int until) throws IOException {
        if (until > batch.next()) {
            appender.flush();
            batch.done(until);
        }
    }
}
