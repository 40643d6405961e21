package io.plop.internal.spi.remote;

import io.plop.Appender;
import io.plop.BatchAppender;
import io.plop.DeliveryException;
import io.plop.Event;
import io.plop.Layout;
import io.plop.internal.render.Renderers;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.factory.Layouts;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineEnds;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * An appender that is always behind a queue. The caller describes the event in parts, and the drain sends them and
 * tries again if that throws. So a subclass connects only in {@link #send}, and has no retry or queue of its own: it
 * says with a {@link DeliveryException} what a failure means.
 */
public abstract class RemoteAppender implements Appender {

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
     * Sends those records, and settles each whose fate it learns. Unless it throws, that is at least one. What it throws is
     * read as {@link BatchAppender#send} says, and holds for the others, so it need not look for a rejected record itself.
     */
    public abstract void send(List<PendingRecord> records, RemoteBatch batch) throws Exception;

    /** How many milliseconds those records are to wait for more. A flush or a queue that is filling up ends the wait. */
    public long millisToWait(List<PendingRecord> records) {
        return 0;
    }

    /** How many of those records, from the first on, it sends at once. */
    public int fitting(List<PendingRecord> records) {
        return records.size();
    }

    protected final Buffer render(DetailedEvent event, Layout layout, int limit) throws IOException {
        return Layouts.render(event, layout, limit, status);
    }

    /** The same without the last line break, for a destination that keeps records apart by itself. */
    protected final Buffer renderLine(DetailedEvent event, Layout layout, int limit) throws IOException {
        Buffer line = render(event, layout, limit);
        LineEnds.strip(line, 0);
        return line;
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

    public final DeliveryException withoutSecrets(Throwable failure) {
        return secrets.withheldFrom(failure);
    }

    /** Only reached in the moment between the queue's end and the appender's. */
    @Override
    public final void append(Event event) throws IOException {
        throw new IOException("its queue is closed");
    }
}
