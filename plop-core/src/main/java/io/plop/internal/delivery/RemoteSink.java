package io.plop.internal.delivery;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;

import io.plop.DeliveryException;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.host.RemoteHost;
import io.plop.internal.spi.remote.RemoteAppender;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.remote.Tls;
import io.plop.internal.spi.text.Buffer;
import java.io.IOException;
import java.util.Optional;

/** Puts a {@link RemoteAppender} behind a queue. */
final class RemoteSink implements Sink {
    private final RemoteAppender appender;
    private final Dispatcher dispatcher;

    /** How long the records in hand wait for more. */
    private long restMillis = Long.MAX_VALUE;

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
        restMillis = Long.MAX_VALUE;
        try {
            long wait = batch.canGrow() ? dispatcher.millisToWait(batch, appender::millisToWait) : 0;
            if (wait > 0) {
                restMillis = wait;
            } else {
                dispatcher.dispatch(batch, appender::fitting, records -> appender.send(records, batch));
            }
        } catch (RemoteHost.NotReady waiting) {
            throw waiting;
        } catch (Exception failure) {
            throw appender.withoutSecrets(
                    Tls.isRefusal(failure) ? new DeliveryException(MISCONFIGURED, "TLS is refused", failure) : failure);
        }
    }

    @Override
    public Optional<LogEvent> restore(Batch batch, int index) {
        RemoteRecord record = batch.record(index).parts();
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
        return Math.min(restMillis, appender.onIdle());
    }
}
