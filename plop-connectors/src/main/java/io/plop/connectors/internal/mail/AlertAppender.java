package io.plop.connectors.internal.mail;

import static io.plop.DeliveryException.Kind.REJECTED;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Appender;
import io.plop.DeliveryException;
import io.plop.Level;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.factory.Events;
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
import java.util.stream.IntStream;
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

    private AlertAppender(RemoteOptions setup) {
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

    public static Appender from(RemoteOptions setup) {
        return new AlertAppender(setup);
    }

    @Override
    protected void send(RemoteBatch batch) throws IOException {
        for (int i = batch.next(); i < batch.size(); i++) {
            RemoteRecord record = batch.record(i);
            // The events of a gap may have been triggering ones.
            if (!triggers(record) && !batch.isGap()) {
                continue;
            }
            moveToBuffers(batch, startOfContext(batch, i, record));
            if (waitMillis() == 0) {
                alert(batch, i, record);
                noteSent();
                return;
            }
            buffers.clear(record.text(DISCRIMINATOR));
            batch.pass(i);
            batch.drop(i + 1);
            heldBack.updateAndGet(earlier -> new HeldBack(earlier == null ? 1 : earlier.count() + 1, record));
        }
        moveToBuffers(batch, batch.size() - context);
        if (batch.next() == 0 && !batch.canGrow()) {
            // The queue is being flushed, or needs the room. The older half goes first.
            moveToBuffers(batch, (batch.size() + 1) / 2);
        }
    }

    /** Where the run of queued events starts that lead up to the triggering one, and have its discriminator value. */
    private int startOfContext(RemoteBatch batch, int index, RemoteRecord triggering) {
        int start = index;
        while (start > Math.max(batch.next(), index - context) && haveSameValue(batch.record(start - 1), triggering)) {
            start--;
        }
        return start;
    }

    private static boolean haveSameValue(RemoteRecord one, RemoteRecord other) {
        return one.text(DISCRIMINATOR).equals(other.text(DISCRIMINATOR));
    }

    private void moveToBuffers(RemoteBatch batch, int until) {
        for (int i = batch.next(); i < until; i++) {
            RemoteRecord record = batch.record(i);
            buffers.add(record.text(DISCRIMINATOR), record, batch.millis(i), record.has(FINALIZES));
        }
        batch.pass(until);
    }

    /** If the mail is refused, the fault may lie with what precedes the triggering event, so that is then sent alone. */
    private void alert(RemoteBatch batch, int index, RemoteRecord triggering) throws IOException {
        HeldBack earlier = heldBack.get();
        if (earlier != null
                && !(haveSameValue(earlier.latest(), triggering) && Recipients.areSame(earlier.latest(), triggering))) {
            sendSummary();
            noteSent();
            earlier = null;
        }
        String value = triggering.text(DISCRIMINATOR);
        List<RemoteRecord> records = new ArrayList<>(earlier == null ? List.of() : summary(earlier));
        records.addAll(buffers.latest(value, context - (index - batch.next())));
        IntStream.rangeClosed(batch.next(), index).forEach(i -> records.add(batch.record(i)));
        try {
            mail(records, triggering);
            buffers.clear(value);
            batch.done(index + 1);
        } catch (DeliveryException failure) {
            if (failure.kind() != REJECTED) {
                throw failure;
            }
            buffers.clear(value);
            boolean goesAlone = records.size() > 1 && !mayHaveArrived(failure);
            batch.fail(goesAlone ? index : index + 1, secrets.withheldFrom(failure));
            heldBack.set(null);
            if (goesAlone) {
                alert(batch, index, triggering);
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

    private boolean triggers(RemoteRecord record) {
        return levelOf(record).isAtLeast(trigger)
                && (triggerMarkers.isEmpty() || record.text(MARKED).equals("true"));
    }

    private long waitMillis() {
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
    long sendOwnDue() throws IOException {
        if (heldBack.get() == null) {
            return Long.MAX_VALUE;
        }
        if (waitMillis() > 0) {
            return waitMillis();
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
    boolean hasLastMail() {
        return heldBack.get() != null;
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
