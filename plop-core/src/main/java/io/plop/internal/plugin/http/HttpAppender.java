package io.plop.internal.plugin.http;

import io.plop.DeliveryException;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.remote.Failures;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteAppender;
import io.plop.internal.spi.remote.RemoteBatch;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.UnexplainedFailure;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What the appenders that post share: the server, and batches that are bounded in bytes and in time. */
abstract class HttpAppender extends RemoteAppender {
    /** Enough for the reason of a failure. */
    static final int SHORT_ANSWER_BYTES = 8192;

    private static final int REJECTIONS_OF_AN_EVENT = 4;

    protected final Clock clock;
    protected final Endpoint endpoint;
    protected final HttpTransport transport;
    private final long batchBytes;
    private final long waitNanos;

    private boolean hasDelivered;

    HttpAppender(String type, RemoteOptions setup, HttpTransport.Compression usualCompression) {
        super(type, setup);
        clock = setup.clock();
        endpoint = new Endpoint(setup.options(), secrets);
        transport = new HttpTransport(setup, endpoint, timeout, usualCompression);
        batchBytes = setup.options().size("batch-size", RemoteBatch.MOST_BYTES);
        if (batchBytes < 1024 || batchBytes > RemoteBatch.MOST_BYTES) {
            setup.options().reject("batch-size", "must be from 1KB to 256KB");
        }
        waitNanos = setup.positive("batch-wait", Duration.ofSeconds(1)).toNanos();
    }

    /** As {@link #send}. */
    protected abstract void post(List<PendingRecord> records) throws Exception;

    @Override
    public final long millisToWait(List<PendingRecord> records) {
        boolean isFull = records.stream().mapToLong(PendingRecord::length).sum() >= batchBytes;
        return isFull ? 0 : TimeUnit.NANOSECONDS.toMillis(records.get(0).readAt() + waitNanos - System.nanoTime());
    }

    @Override
    public final int fitting(List<PendingRecord> records) {
        return PendingRecord.countWithin(batchBytes, records);
    }

    /**
     * A status alone does not say that the event is at fault. It may come from one broken backend behind a balancer, or
     * from a server that refuses every request of this set-up.
     */
    @Override
    public final void send(List<PendingRecord> records, RemoteBatch batch) throws Exception {
        for (int rejections = 1; ; rejections++) {
            try {
                post(records);
                hasDelivered = true;
                return;
            } catch (DeliveryException failure) {
                if (!Failures.isRejection(failure) || records.size() > 1) {
                    throw failure;
                } else if (!hasDelivered) {
                    throw new UnexplainedFailure(String.valueOf(failure.getMessage()), null);
                } else if (rejections == REJECTIONS_OF_AN_EVENT) {
                    throw failure;
                }
            }
        }
    }

    /** The client logs each request, from threads of its own, if it is asked to. */
    @Override
    public final boolean isFromClient(DetailedEvent event) {
        return event.loggerName().startsWith("jdk.httpclient.")
                || event.loggerName().startsWith("jdk.internal.httpclient.");
    }

    @Override
    public final void close() {
        transport.close();
    }
}
