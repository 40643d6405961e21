package io.plop.connectors.internal.mail;

import io.plop.Appender;
import io.plop.internal.appender.remote.RemoteOptions;
import io.plop.internal.delivery.RemoteRecord;
import io.plop.internal.delivery.journal.Batch;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The {@code mail} type. The events of the next digest wait in the queue, so a journal keeps them too. */
public final class DigestAppender extends MailAppender {
    private final int maxEvents;
    private final long intervalMillis;
    private long dueAt = Long.MAX_VALUE;

    private DigestAppender(RemoteOptions setup) {
        super(setup, "log digest");
        maxEvents = setup.within("max-events", 100, 1, Batch.MOST_RECORDS);
        intervalMillis = setup.positive("interval", Duration.ofMinutes(5)).toMillis();
    }

    public static Appender from(RemoteOptions setup) {
        return new DigestAppender(setup);
    }

    @Override
    protected void send(Batch batch) throws MessagingException, IOException {
        long now = clock.millis();
        // Once set it can only come nearer, so a clock that goes back does not put it off.
        dueAt = Math.min(Math.min(dueAt, batch.millis(batch.next()) + intervalMillis), now + intervalMillis);
        if (batch.size() - batch.next() < maxEvents && now < dueAt && batch.canGrow()) {
            return;
        }
        int until = Math.min(batch.size(), batch.next() + maxEvents);
        RemoteRecord gravest = IntStream.range(batch.next(), until)
                .mapToObj(i -> RemoteRecord.read(batch, i))
                .max(Comparator.comparing(MailAppender::levelOf))
                .orElseThrow();
        mail(batch, until, List.of(), gravest);
        dueAt = Long.MAX_VALUE;
    }

    @Override
    public long tend() {
        return dueAt == Long.MAX_VALUE ? Long.MAX_VALUE : Math.max(0, dueAt - clock.millis());
    }
}
