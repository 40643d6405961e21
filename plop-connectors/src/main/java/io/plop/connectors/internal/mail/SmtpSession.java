package io.plop.connectors.internal.mail;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;
import static io.plop.DeliveryException.Kind.REJECTED;
import static io.plop.DeliveryException.Kind.TEMPORARY;

import io.plop.DeliveryException;
import io.plop.internal.spi.remote.Failures;
import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;

/** One connection, for one mail. It says what the server's answers mean by RFC 5321. */
final class SmtpSession extends SMTPTransport {
    /** The RFC's, in section 4.5.3.2.6: a server may have stored the mail long before it says so. */
    private static final Duration ACCEPTANCE = Duration.ofMinutes(10);

    private final Clock clock;

    private boolean isSent;
    private boolean isAwaiting;
    private long sentAt;

    /** The whole mail has gone and no answer has come, so the server may have it. */
    static final class Unconfirmed extends IOException {
        private static final long serialVersionUID = 1L;

        /** False if the connection ended. */
        final boolean isOverdue;

        Unconfirmed(MessagingException cause, boolean isOverdue) {
            super(cause);
            this.isOverdue = isOverdue;
        }

        @Override
        public String getMessage() {
            return "the server may have the mail, but "
                    + (isOverdue ? "has not said so within 10 minutes" : "hung up without saying so");
        }
    }

    /**
     * Those of the recipients who do not have the mail.
     *
     * @param why null if there are none
     */
    record Outcome(
            List<Address> deferred,
            List<Address> refused,
            @Nullable MessagingException why) {}

    SmtpSession(Session session, Clock clock) {
        super(session, new URLName("smtp", null, -1, null, null, null));
        this.clock = clock;
    }

    /** Throws unless somebody has the mail. */
    Outcome deliver(MimeMessage mail, List<Address> to, String username, String password) throws IOException {
        try {
            connect(username.isEmpty() ? null : username, username.isEmpty() ? null : password);
            sendMessage(mail, to.toArray(Address[]::new));
            return new Outcome(List.of(), List.of(), null);
        } catch (MessagingException failure) {
            if (failure instanceof SendFailedException some
                    && !listOf(some.getValidSentAddresses()).isEmpty()) {
                return new Outcome(listOf(some.getValidUnsentAddresses()), listOf(some.getInvalidAddresses()), some);
            }
            throw explained(failure);
        } finally {
            try {
                close();
            } catch (MessagingException afterTheFact) {
                // A mail that was accepted must not be sent again for a failed goodbye.
            }
        }
    }

    /** Null unless the server has refused or deferred every recipient. */
    static @Nullable Outcome ofRecipients(@Nullable Throwable failure) {
        return failure instanceof SendFailedException all && !(failure instanceof SMTPSendFailedException)
                ? new Outcome(listOf(all.getValidUnsentAddresses()), listOf(all.getInvalidAddresses()), all)
                : null;
    }

    private static List<Address> listOf(Address @Nullable [] addresses) {
        return addresses == null ? List.of() : List.of(addresses);
    }

    private IOException explained(MessagingException failure) {
        int code = getLastReturnCode();
        String text = failure.toString().replaceAll("\\s+", " ").strip();
        Outcome recipients = ofRecipients(failure);
        if (failure instanceof AuthenticationFailedException) {
            boolean passes = code / 100 == 4 || code <= 0;
            return new DeliveryException(
                    passes ? TEMPORARY : MISCONFIGURED,
                    text,
                    null,
                    code > 0 ? Failures.AFTER_REFUSED_LOGIN : Duration.ZERO);
        } else if (isSent && code <= 0) {
            return new Unconfirmed(failure, isOverdue());
        } else if (recipients != null) {
            boolean allRefused =
                    !recipients.refused().isEmpty() && recipients.deferred().isEmpty();
            return new DeliveryException(allRefused ? MISCONFIGURED : TEMPORARY, text, failure);
        } else if (code >= 500) {
            // Too large, or taken for spam. Before the content, other codes blame the client or the sender.
            return new DeliveryException(isSent || code == 552 ? REJECTED : MISCONFIGURED, text, failure);
        }
        if (Failures.isTimeout(failure)) {
            // Without its cause: the timeout is for each step, so a smaller mail would fare no better.
            return new DeliveryException(TEMPORARY, text);
        }
        return new DeliveryException(text.contains("STARTTLS is required") ? MISCONFIGURED : TEMPORARY, text, failure);
    }

    @Override
    protected void finishData() throws IOException, MessagingException {
        beginWaiting();
        super.finishData();
    }

    @Override
    protected void finishBdat() throws IOException, MessagingException {
        beginWaiting();
        super.finishBdat();
    }

    private void beginWaiting() {
        isSent = true;
        isAwaiting = true;
        sentAt = clock.millis();
    }

    /** The socket has one timeout for every answer, so for the acceptance it is read again. */
    @Override
    protected int readServerResponse() throws MessagingException {
        while (true) {
            try {
                int code = super.readServerResponse();
                isAwaiting = false;
                return code;
            } catch (MessagingException failure) {
                if (!isAwaiting || !(failure.getCause() instanceof SocketTimeoutException) || isOverdue()) {
                    isAwaiting = false;
                    throw failure;
                }
            }
        }
    }

    private boolean isOverdue() {
        return Math.abs(clock.millis() - sentAt) >= ACCEPTANCE.toMillis();
    }
}
