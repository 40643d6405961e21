package io.plop.internal.delivery;

import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteAppender;
import io.plop.internal.spi.remote.RemoteBatch;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.text.Buffer;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** Puts a {@link RemoteAppender} behind a queue. */
final class RemoteSink implements Sink {
    private final RemoteAppender appender;
    private final Dispatcher dispatcher;

    RemoteSink(RemoteAppender appender) {
        this.appender = appender;
        this.dispatcher = new Dispatcher(appender::withoutSecrets);
    }

    @Override
    public String format() {
        return appender.format();
    }

    @Override
    public Buffer encode(LogEvent event, int limit) throws IOException {
        return appender.encode(event, limit);
    }

    @Override
    public void deliver(Batch batch) throws IOException {
        appender.deliver(new View(batch, dispatcher));
    }

    @Override
    public Optional<LogEvent> restore(Batch batch, int index) {
        RemoteRecord record = recordAt(batch, index);
        return record.has(RemoteRecord.EVENT) ? Optional.of(LogEvent.of(record.event())) : Optional.empty();
    }

    @Override
    public int mostEventsAfterClose() {
        return appender.mostEventsAfterClose();
    }

    @Override
    public boolean isFromClient(LogEvent event) {
        return appender.isFromClient(event);
    }

    @Override
    public boolean isDestinationGone() {
        return appender.isDestinationGone();
    }

    @Override
    public long onIdle() throws IOException {
        return appender.onIdle();
    }

    private static RemoteRecord recordAt(Batch batch, int index) {
        return RemoteRecord.read(batch.bytes(), batch.start(index), batch.start(index + 1));
    }

    /** What a remote appender may see of a batch. */
    private record View(Batch batch, Dispatcher dispatcher) implements RemoteBatch {
        @Override
        public void dispatch(ToIntFunction<List<PendingRecord>> fitting, Sender sender) throws Exception {
            dispatcher.dispatch(batch, fitting, sender);
        }

        @Override
        public int size() {
            return batch.size();
        }

        @Override
        public int next() {
            return batch.next();
        }

        @Override
        public int bytesLeft() {
            return batch.start(batch.size()) - batch.start(batch.next());
        }

        @Override
        public RemoteRecord record(int index) {
            return recordAt(batch, index);
        }

        @Override
        public long millis(int index) {
            return batch.millis(index);
        }

        @Override
        public boolean isGap() {
            return batch.isGap();
        }

        @Override
        public boolean isFillingUp() {
            return batch.isFillingUp();
        }

        @Override
        public boolean canGrow() {
            return batch.canGrow();
        }

        @Override
        public void done(int until) {
            batch.done(until);
        }

        @Override
        public void pass(int until) {
            batch.release(until, Batch.Fate.PASSED);
        }

        @Override
        public void drop(int until) {
            batch.release(until, Batch.Fate.DROPPED);
        }

        @Override
        public void fail(int until, Throwable cause) {
            batch.fail(until, cause);
        }
    }
}
