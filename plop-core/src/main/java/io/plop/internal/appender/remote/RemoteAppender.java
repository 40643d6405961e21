package io.plop.internal.appender.remote;

import io.plop.Appender;
import io.plop.DeliveryException;
import io.plop.Event;
import io.plop.Layout;
import io.plop.internal.config.Host;
import io.plop.internal.delivery.Dispatcher;
import io.plop.internal.delivery.EventSink;
import io.plop.internal.delivery.PendingRecord;
import io.plop.internal.delivery.RemoteRecord;
import io.plop.internal.delivery.Sink;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.SizeLimit;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.text.Buffer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * An appender that is always behind a queue. The caller describes the event in parts, and the drain sends them and
 * tries again if that throws. So a subclass connects only in {@link #send}, and has no retry or queue of its own: it
 * says with a {@link DeliveryException} what a failure means.
 */
public abstract class RemoteAppender implements Appender, Sink {
    /** Servers lock an account after a few refused logins, so not even a flush repeats one sooner. */
    protected static final Duration AFTER_REFUSED_LOGIN = Duration.ofSeconds(15);

    protected final Duration timeout;
    protected final Status status;
    protected final Secrets secrets = new Secrets();

    private final Dispatcher dispatcher = new Dispatcher(secrets::withheldFrom);
    private final String format;
    private final boolean hasFallback;

    protected RemoteAppender(String format, RemoteOptions setup) {
        this.format = format;
        this.status = setup.status();
        this.timeout = setup.positive("timeout", Duration.ofSeconds(10));
        this.hasFallback = setup.options().isSet("fallback");
    }

    protected abstract void describe(LogEvent event, int limit, RemoteRecord parts) throws IOException;

    /** As {@link Sink#deliver}. */
    protected abstract void send(Batch batch) throws Exception;

    /** Sends the batch through a sender that need not look for a rejected record itself. */
    protected final void dispatch(Batch batch, Dispatcher.Sender sender) throws Exception {
        dispatcher.dispatch(batch, this::fitting, sender);
    }

    /** How many of those records, from the first on, it sends at once. */
    protected int fitting(List<PendingRecord> records) {
        return records.size();
    }

    protected final Buffer render(LogEvent event, Layout layout, int limit) throws IOException {
        return SizeLimit.formatOrSimple(event, layout, limit, status);
    }

    @Override
    public final String format() {
        return format;
    }

    @Override
    public final boolean isRemote() {
        return true;
    }

    @Override
    public final Buffer encode(LogEvent event, int limit) throws IOException {
        RemoteRecord parts = new RemoteRecord();
        describe(event, limit, parts);
        if (hasFallback && !parts.has(RemoteRecord.EVENT)) {
            parts.put(RemoteRecord.EVENT, EventSink.encode(event, limit, false));
        }
        return parts.encode();
    }

    @Override
    public final Optional<LogEvent> restore(Batch batch, int index) {
        return RemoteRecord.read(batch, index).event().map(LogEvent::of);
    }

    @Override
    public final void deliver(Batch batch) throws IOException {
        try {
            send(batch);
        } catch (Host.NotReady waiting) {
            throw waiting;
        } catch (Exception failure) {
            throw secrets.withheldFrom(
                    Tls.isRefusal(failure)
                            ? new DeliveryException(DeliveryException.Kind.MISCONFIGURED, "TLS is refused", failure)
                            : failure);
        }
    }

    /** Only reached in the moment between the queue's end and the appender's. */
    @Override
    public final void append(Event event) throws IOException {
        throw new IOException("its queue is closed");
    }
}
