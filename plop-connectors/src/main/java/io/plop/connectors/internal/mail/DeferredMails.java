package io.plop.connectors.internal.mail;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;
import static io.plop.DeliveryException.Kind.TEMPORARY;

import io.plop.DeliveryException;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.Secrets;
import io.plop.internal.spi.status.Status;
import jakarta.mail.Address;
import jakarta.mail.SendFailedException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Mails that some recipients have, and that the server has put off for others. They wait here and not in the queue,
 * where one full mailbox would hold up everybody's next alert.
 */
final class DeferredMails {
    private static final int MOST = 100;
    private static final long FIRST_PAUSE_MILLIS = 2000;
    private static final long LONGEST_PAUSE_MILLIS = Duration.ofMinutes(5).toMillis();

    private final MailServer server;
    private final Secrets secrets;
    private final Status status;
    private final Clock clock;
    private final Deque<Deferred> waiting = new ConcurrentLinkedDeque<>();

    private record Deferred(MimeMessage mail, List<Address> to, long pauseMillis, long dueAt) {}

    DeferredMails(MailServer server, RemoteOptions setup, Secrets secrets) {
        this.server = server;
        this.secrets = secrets;
        status = setup.status();
        clock = setup.clock();
    }

    /** Keeps the mail for those who may get it later, and tells of those who never will. */
    void note(MimeMessage mail, SmtpSession.Outcome outcome) {
        note(mail, outcome, FIRST_PAUSE_MILLIS);
    }

    private void note(MimeMessage mail, SmtpSession.Outcome outcome, long pauseMillis) {
        if (outcome.why() == null) {
            return;
        }
        Throwable why = secrets.withheldFrom(outcome.why());
        if (!outcome.refused().isEmpty()) {
            status.report("the mail server refuses the recipients " + outcome.refused(), why);
        }
        if (!outcome.deferred().isEmpty()) {
            status.report("a mail to " + outcome.deferred() + " is deferred, and will be sent again", why);
            keep(mail, outcome.deferred(), pauseMillis);
        }
    }

    private void keep(MimeMessage mail, List<Address> to, long pauseMillis) {
        Deferred oldest = waiting.size() < MOST ? null : waiting.poll();
        if (oldest != null) {
            status.report("a mail to " + oldest.to() + " is given up, as " + MOST + " are deferred");
        }
        waiting.add(new Deferred(mail, to, pauseMillis, clock.millis() + pauseMillis));
    }

    /** Sends one that is due, so that new mails get their turn. Returns the milliseconds until the next is. */
    long sendDue() {
        waiting.stream()
                .filter(each -> each.dueAt() <= clock.millis())
                .findFirst()
                .ifPresent(this::send);
        return waiting.stream()
                .mapToLong(each -> Math.max(0, each.dueAt() - clock.millis()))
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private void send(Deferred deferred) {
        if (!waiting.remove(deferred)) {
            return;
        }
        long pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, 2 * deferred.pauseMillis());
        try {
            note(deferred.mail(), server.send(deferred.mail(), deferred.to()), pauseMillis);
        } catch (IOException failure) {
            if (failure instanceof DeliveryException told && mayPass(told)) {
                boolean isRare =
                        told.kind() == MISCONFIGURED || !told.retryAfter().isZero();
                keep(deferred.mail(), deferred.to(), isRare ? LONGEST_PAUSE_MILLIS : pauseMillis);
            } else {
                status.report("a deferred mail to " + deferred.to() + " is given up", secrets.withheldFrom(failure));
            }
        }
    }

    /** A refused login may be mended, but a recipient who is now refused for good stays so. */
    private static boolean mayPass(DeliveryException failure) {
        return failure.kind() == TEMPORARY
                || (failure.kind() == MISCONFIGURED && !(failure.getCause() instanceof SendFailedException));
    }

    void sendAll() {
        List.copyOf(waiting).forEach(this::send);
    }

    void giveUp() {
        List<Address> to =
                waiting.stream().flatMap(each -> each.to().stream()).distinct().toList();
        waiting.clear();
        if (!to.isEmpty()) {
            status.report("the deferred mails to " + to + " are given up, as their appender closes");
        }
    }
}
