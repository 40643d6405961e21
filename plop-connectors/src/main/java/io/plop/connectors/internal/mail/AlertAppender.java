package io.plop.connectors.internal.mail;

import static io.plop.DeliveryException.Kind.REJECTED;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.DeliveryException;
import io.plop.Level;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.factory.Events;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteBatch;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.status.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The {@code mail-event} type. The latest events wait in the queue, where a journal keeps them, in case a triggering one
 * follows. Those that leave the queue wait on in {@link ContextBuffers}.
 */
public final class AlertAppender extends MailAppender {
    private static final String MARKED = "marked";
    private static final String DISCRIMINATOR = "discriminator";
    private static final String FINALIZES = "finalizes";
    private static final List<String> FINALIZE_SESSION = List.of("FINALIZE_SESSION");

    private final Level trigger;
    private final List<String> triggerMarkers;
    private final int context;
    private final String discriminator;
    private final ContextBuffers buffers;
    private final int maxMails;
    private final long intervalMillis;

    private final Deque<Long> sentAt = new ArrayDeque<>();
    private final AtomicReference<@Nullable HeldBack> heldBack = new AtomicReference<>();

    /** The triggering events for which the limit allowed no mail. */
    private record HeldBack(long count, RemoteRecord latest) {}

    public AlertAppender(RemoteOptions setup) {
        super(setup, "%level %message", true);
        trigger = setup.options().get("trigger", Level.class, Level.ERROR);
        triggerMarkers = setup.options().list("trigger-markers", String.class);
        context = setup.within("context", 50, 0, Integer.MAX_VALUE);
        discriminator = setup.options().get("discriminator", String.class, "");
        buffers = new ContextBuffers(
                context,
                setup.within("max-buffers", 1000, 1, Integer.MAX_VALUE),
                setup.options()
                        .get("buffer-timeout", Duration.class, Duration.ofMinutes(30))
                        .toMillis());
        maxMails = setup.within("max-mails", 10, 0, 100_000);
        intervalMillis = setup.positive("interval", Duration.ofMinutes(10)).toMillis();
    }

    @Override
    public long millisToWait(List<PendingRecord> records) {
        return records.size() > context || records.stream().anyMatch(this::triggers) ? 0 : Long.MAX_VALUE;
    }

    /** All up to the last triggering event. Without one, those that can be no context, or else the older half. */
    @Override
    public int fitting(List<PendingRecord> records) {
        for (int count = records.size(); count > 0; count--) {
            if (triggers(records.get(count - 1))) {
                return count;
            }
        }
        return records.size() > context ? records.size() - context : (records.size() + 1) / 2;
    }

    @Override
    public void send(List<PendingRecord> records, RemoteBatch batch) throws IOException {
        int next = 0;
        for (int i = 0; i < records.size(); i++) {
            PendingRecord triggering = records.get(i);
            // The events of a gap may have been triggering ones.
            if (!triggers(triggering) && !batch.isGap()) {
                continue;
            }
            int start = i;
            while (start > Math.max(next, i - context)
                    && haveSameValue(records.get(start - 1).parts(), triggering.parts())) {
                start--;
            }
            records.subList(next, start).forEach(this::moveToBuffer);
            if (millisToNextMail() == 0) {
                alert(records.subList(start, i), triggering);
                noteSent();
                return;
            }
            buffers.clear(triggering.parts().text(DISCRIMINATOR));
            records.subList(start, i).forEach(PendingRecord::release);
            triggering.drop();
            heldBack.updateAndGet(
                    earlier -> new HeldBack(earlier == null ? 1 : earlier.count() + 1, triggering.parts()));
            next = i + 1;
        }
        records.subList(next, records.size()).forEach(this::moveToBuffer);
    }

    private static boolean haveSameValue(RemoteRecord one, RemoteRecord other) {
        return one.text(DISCRIMINATOR).equals(other.text(DISCRIMINATOR));
    }

    private void moveToBuffer(PendingRecord record) {
        RemoteRecord parts = record.parts();
        buffers.add(parts.text(DISCRIMINATOR), parts, record.millis(), parts.has(FINALIZES));
        record.release();
    }

    /**
     * If the mail is refused, the fault may lie with what precedes the triggering event, so that is then sent alone.
     *
     * @param before the part of its context that is still in the queue
     */
    private void alert(List<PendingRecord> before, PendingRecord triggering) throws IOException {
        RemoteRecord headline = triggering.parts();
        HeldBack earlier = heldBack.get();
        if (earlier != null
                && !(haveSameValue(earlier.latest(), headline) && Recipients.areSame(earlier.latest(), headline))) {
            sendSummary();
            noteSent();
            earlier = null;
        }
        String value = headline.text(DISCRIMINATOR);
        List<RemoteRecord> records = new ArrayList<>(earlier == null ? List.of() : summary(earlier));
        records.addAll(buffers.latest(value, context - before.size()));
        before.forEach(record -> records.add(record.parts()));
        records.add(headline);
        try {
            mail(records, headline);
            buffers.clear(value);
            before.forEach(PendingRecord::accept);
            triggering.accept();
        } catch (DeliveryException failure) {
            if (failure.kind() != REJECTED) {
                throw failure;
            }
            buffers.clear(value);
            before.forEach(record -> record.reject(failure));
            heldBack.set(null);
            if (records.size() > 1 && !mayHaveArrived(failure)) {
                alert(List.of(), triggering);
            } else {
                triggering.reject(failure);
            }
        }
    }

    @Override
    protected void describe(DetailedEvent event, int limit, RemoteRecord parts) throws IOException {
        super.describe(event, limit, parts);
        if (Events.hasMarker(event, triggerMarkers)) {
            parts.put(MARKED, "true");
        }
        String value = discriminator.isEmpty() ? null : event.givenMdcValue(discriminator);
        if (value != null) {
            // Masked, all values of a key such as "token" would be one. Unmasked, a secret would reach the journal.
            parts.put(
                    DISCRIMINATOR, UUID.nameUUIDFromBytes(value.getBytes(UTF_8)).toString());
        }
        if (Events.hasMarker(event, FINALIZE_SESSION)) {
            parts.put(FINALIZES, "true");
        }
    }

    private boolean triggers(PendingRecord record) {
        return levelOf(record.parts()).isAtLeast(trigger)
                && (triggerMarkers.isEmpty() || record.parts().has(MARKED));
    }

    private long millisToNextMail() {
        long now = clock.millis();
        sentAt.removeIf(time -> Math.abs(now - time) >= intervalMillis);
        return maxMails == 0 || sentAt.size() < maxMails ? 0 : Math.max(1, sentAt.getFirst() + intervalMillis - now);
    }

    private void noteSent() {
        if (maxMails > 0) {
            sentAt.add(clock.millis());
        }
        heldBack.set(null);
    }

    private List<RemoteRecord> summary(HeldBack events) throws IOException {
        RemoteRecord notice = new RemoteRecord();
        String text = "Plop sent no mail for " + Status.events(events.count())
                + ", to stay within max-mails. The latest one follows";
        describe(Events.warning(clock, text), DEFAULT_LIMIT, notice);
        return List.of(notice, events.latest());
    }

    /** Tells of the events that were held back as soon as the limit allows, although no other has come. */
    @Override
    long sendDueMail() throws IOException {
        if (heldBack.get() == null) {
            return Long.MAX_VALUE;
        }
        if (millisToNextMail() > 0) {
            return millisToNextMail();
        }
        sendSummary();
        noteSent();
        return Long.MAX_VALUE;
    }

    private void sendSummary() throws IOException {
        HeldBack events = heldBack.get();
        try {
            if (events != null) {
                mail(summary(events), events.latest());
            }
        } catch (DeliveryException refusal) {
            if (refusal.kind() != REJECTED) {
                throw refusal;
            }
            status.report(
                    "the mail about "
                            + Status.events(Objects.requireNonNull(events).count()) + " beyond max-mails was refused",
                    secrets.withheldFrom(refusal));
        }
    }

    @Override
    void sendLastMail() {
        try {
            sendSummary();
        } catch (IOException failure) {
            status.report("could not mail of the events beyond max-mails", secrets.withheldFrom(failure));
        } finally {
            heldBack.set(null);
        }
    }
}
