package io.plop.internal.delivery;

import io.plop.Appender;
import io.plop.BatchAppender;
import io.plop.Event;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.EventSnapshot;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.host.DeferredComponent;
import io.plop.internal.spi.remote.Failures;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.text.Buffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Queues whole events for an appender that takes events and not bytes. */
final class EventSink implements Sink {
    /** A slow appender frees room, and can be stopped, at least this often. */
    private static final long SLICE_NANOS = 20_000_000;

    private final Appender appender;
    private final boolean withCaller;
    private final Dispatcher dispatcher = new Dispatcher(failure -> failure);

    EventSink(Appender appender, boolean withCaller) {
        this.appender = appender;
        this.withCaller = withCaller;
    }

    private static LogEvent decode(PendingRecord record) {
        Buffer bytes = record.parts().encoded();
        return LogEvent.of(EventSnapshot.read(bytes.array(), 0, bytes.length()));
    }

    @Override
    public String format() {
        return EVENT;
    }

    @Override
    public int mostEventsAfterClose() {
        return appender instanceof BatchAppender ? Integer.MAX_VALUE : 0;
    }

    @Override
    public Buffer encode(LogEvent event, int limit) throws IOException {
        return RemoteRecord.encodeEvent(event, limit, withCaller);
    }

    @Override
    public Optional<LogEvent> restore(Batch batch, int index) {
        return Optional.of(decode(batch.record(index)));
    }

    @Override
    public void deliver(Batch batch) throws Exception {
        Object target = appender instanceof DeferredComponent reference ? reference.target() : appender;
        if (target instanceof BatchAppender remote) {
            dispatcher.dispatch(batch, List::size, records -> {
                remote.send(records.stream().<Event>map(EventSink::decode).toList());
                records.forEach(PendingRecord::accept);
            });
        } else {
            dispatcher.dispatch(batch, List::size, this::appendEach);
        }
    }

    /** An event has arrived once the appender has flushed it. */
    private void appendEach(List<PendingRecord> records) throws IOException {
        long start = System.nanoTime();
        List<PendingRecord> appended = new ArrayList<>();
        try {
            for (PendingRecord record : records) {
                if (succeeds(() -> appender.append(decode(record)), List.of(record))) {
                    appended.add(record);
                }
                if (System.nanoTime() - start >= SLICE_NANOS) {
                    break;
                }
            }
        } finally {
            if (!appended.isEmpty() && succeeds(appender::flush, appended)) {
                appended.forEach(PendingRecord::accept);
            }
        }
    }

    /** The appender got those records alone, so a failure that is not the destination's is theirs. */
    private static boolean succeeds(Call call, List<PendingRecord> records) throws IOException {
        try {
            call.run();
            return true;
        } catch (Throwable failure) {
            if (Failures.blamesDestination(failure)) {
                throw (IOException) Failures.unwrap(failure);
            }
            records.forEach(record -> record.reject(failure));
            return false;
        }
    }

    private interface Call {
        void run() throws Exception;
    }
}
