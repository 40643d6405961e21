package io.plop.connectors.internal.mail;

import io.plop.Appender;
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

    /** How many events of the digest under way are yet to go. */
    private int left;

    private DigestAppender(RemoteOptions setup) {
        super(setup, "log digest", false);
        maxEvents = setup.within("max-events", 100, 1, RemoteBatch.MOST_RECORDS);
        intervalMillis = setup.positive("interval", Duration.ofMinutes(5)).toMillis();
    }

    public static Appender from(RemoteOptions setup) {
        return new DigestAppender(setup);
    }

    @Override
    protected void send(RemoteBatch batch) throws Exception {
        long now = clock.millis();
        // Once set it can only come nearer, so a clock that goes back does not put it off.
        dueAt = Math.min(Math.min(dueAt, batch.millis(batch.next()) + intervalMillis), now + intervalMillis);
        if (batch.size() - batch.next() < maxEvents && now < dueAt && batch.canGrow()) {
            return;
        }
        // A digest that is refused goes in parts, and none of those waits for another interval.
        int until = Math.min(batch.size(), batch.next() + maxEvents);
        while (batch.next() < until) {
            left = until - batch.next();
            dispatch(batch, this::mail);
        }
        dueAt = Long.MAX_VALUE;
    }

    @Override
    public int mostEventsAfterClose() {
        return MOST_MAILS_AFTER_CLOSE;
    }

    @Override
    protected int fitting(List<PendingRecord> records) {
        return Math.min(left, records.size());
    }

    private void mail(List<PendingRecord> pending) throws IOException {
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

    @Override
    long sendOwnDue() {
        return dueAt == Long.MAX_VALUE ? Long.MAX_VALUE : Math.max(0, dueAt - clock.millis());
    }
}
