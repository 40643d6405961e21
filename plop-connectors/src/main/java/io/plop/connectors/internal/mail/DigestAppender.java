package io.plop.connectors.internal.mail;

import io.plop.DeliveryException;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteBatch;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.RemoteRecord;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/** The {@code mail} type. The events of the next digest wait in the queue, so a journal keeps them too. */
public final class DigestAppender extends MailAppender {
    /** The JVM may halt after any event of a late shutdown hook, so each is a mail of its own. */
    private static final int MOST_MAILS_AFTER_CLOSE = 10;

    private final int maxEvents;
    private final long intervalMillis;
    private long dueAt = Long.MAX_VALUE;

    public DigestAppender(RemoteOptions setup) {
        super(setup, "log digest", false);
        maxEvents = setup.within("max-events", 100, 1, RemoteBatch.MOST_RECORDS);
        intervalMillis = setup.positive("interval", Duration.ofMinutes(5)).toMillis();
    }

    @Override
    public long millisToWait(List<PendingRecord> records) {
        long now = clock.millis();
        // Once set it can only come nearer, so a clock that goes back does not put it off.
        dueAt = Math.min(dueAt, Math.min(records.get(0).millis(), now) + intervalMillis);
        return records.size() < maxEvents ? dueAt - now : 0;
    }

    @Override
    public int mostEventsAfterClose() {
        return MOST_MAILS_AFTER_CLOSE;
    }

    @Override
    public int fitting(List<PendingRecord> records) {
        return Math.min(maxEvents, records.size());
    }

    @Override
    public void send(List<PendingRecord> pending, RemoteBatch batch) throws IOException {
        dueAt = Long.MAX_VALUE;
        List<RemoteRecord> records = pending.stream().map(PendingRecord::parts).toList();
        try {
            mail(
                    records,
                    records.stream()
                            .max(Comparator.comparing(MailAppender::levelOf))
                            .orElseThrow());
            pending.forEach(PendingRecord::accept);
        } catch (DeliveryException failure) {
            if (!mayHaveArrived(failure)) {
                throw failure;
            }
            pending.forEach(record -> record.reject(failure));
        }
    }
}
