package io.plop.internal.appender.remote;

import io.plop.Appender;
import io.plop.Event;
import io.plop.Layout;
import io.plop.internal.delivery.EventSink;
import io.plop.internal.delivery.RemoteRecord;
import io.plop.internal.delivery.Sink;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.SizeLimit;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.text.Buffer;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/**
 * An appender that is always behind a queue. The caller describes the event in parts, and the drain sends them and
 * tries again if that throws. So a subclass connects only in {@link #send}, and has no retry or queue of its own.
 */
public abstract class RemoteAppender implements Appender, Sink {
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

    protected abstract void describe(LogEvent event, int limit, RemoteRecord parts) throws IOException;

    /** As {@link Sink#deliver}. */
    protected abstract void send(Batch batch) throws Exception;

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
        } catch (NotReady waiting) {
            throw waiting;
        } catch (Exception failure) {
            throw secrets.withheldFrom(failure);
        }
    }

    /** Only reached in the moment between the queue's end and the appender's. */
    @Override
    public final void append(Event event) throws IOException {
        throw new IOException("its queue is closed");
    }
}
