package io.plop.internal.spi.remote;

import io.plop.Appender;
import io.plop.DeliveryException;
import io.plop.Event;
import io.plop.Layout;
import io.plop.internal.render.Renderers;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.factory.Layouts;
import io.plop.internal.spi.host.RemoteHost;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Buffer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * An appender that is always behind a queue. The caller describes the event in parts, and the drain sends them and
 * tries again if that throws. So a subclass connects only in {@link #send}, and has no retry or queue of its own: it
 * says with a {@link DeliveryException} what a failure means.
 */
public abstract class RemoteAppender implements Appender {
    /** Servers lock an account after a few refused logins, so not even a flush repeats one sooner. */
    protected static final Duration AFTER_REFUSED_LOGIN = Duration.ofSeconds(15);

    /** The size of a record if {@code max-event-size} is not set. */
    protected static final int DEFAULT_LIMIT = Renderers.Limits.DEFAULT.record();

    protected final Duration timeout;
    protected final Status status;
    protected final Secrets secrets = new Secrets();

    private final String format;
    private final boolean hasFallback;

    protected RemoteAppender(String format, RemoteOptions setup) {
        this.format = format;
        this.status = setup.status();
        this.timeout = setup.positive("timeout", Duration.ofSeconds(10));
        this.hasFallback = setup.options().isSet("fallback");
    }

    protected abstract void describe(DetailedEvent event, int limit, RemoteRecord parts) throws IOException;

    /**
     * Sends the batch. What is not done is offered again: after a pause if this throws, and else when there is more.
     * Unless the batch {@linkplain RemoteBatch#canGrow() can grow}, this must get some of it done.
     */
    protected abstract void send(RemoteBatch batch) throws Exception;

    protected final void dispatch(RemoteBatch batch, RemoteBatch.Sender sender) throws Exception {
        batch.dispatch(this::fitting, sender);
    }

    /** How many of those records, from the first on, it sends at once. */
    protected int fitting(List<PendingRecord> records) {
        return records.size();
    }

    protected final Buffer render(DetailedEvent event, Layout layout, int limit) throws IOException {
        return Layouts.render(event, layout, limit, status);
    }

    /** Whether a thread of its client library logged the event, which would then feed the appender. */
    public boolean isFromClient(DetailedEvent event) {
        return false;
    }

    /** Whether the application has closed the bean that it sends through, so that nothing more will be delivered. */
    public boolean isDestinationGone() {
        return false;
    }

    /** Does what is due although no event has come, on the drain's thread. Returns the milliseconds until it is due again. */
    public long onIdle() throws IOException {
        return Long.MAX_VALUE;
    }

    /** How many events it takes from shutdown hooks that log after its close. Each is sent alone. */
    public int mostEventsAfterClose() {
        return Integer.MAX_VALUE;
    }

    /** Names the parts of its records. A journal is replayed only into an appender of its format. */
    public final String format() {
        return format;
    }

    /** The event's record. It runs on the caller's thread. */
    public final Buffer encode(DetailedEvent event, int limit) throws IOException {
        RemoteRecord parts = new RemoteRecord();
        describe(event, limit, parts);
        if (hasFallback && !parts.has(RemoteRecord.EVENT)) {
            parts.put(RemoteRecord.EVENT, RemoteRecord.encodeEvent(event, limit, false));
        }
        return parts.encoded();
    }

    public final Throwable withoutSecrets(Throwable failure) {
        return secrets.withheldFrom(failure);
    }

    /** Calls {@link #send}, and keeps passwords out of what that throws. */
    public final void deliver(RemoteBatch batch) throws IOException {
        try {
            send(batch);
        } catch (RemoteHost.NotReady waiting) {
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
