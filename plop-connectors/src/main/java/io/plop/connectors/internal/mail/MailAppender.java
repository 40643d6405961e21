package io.plop.connectors.internal.mail;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;
import static io.plop.DeliveryException.Kind.REJECTED;
import static io.plop.DeliveryException.Kind.TEMPORARY;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.DeliveryException;
import io.plop.Layout;
import io.plop.Level;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.remote.Fragments;
import io.plop.internal.spi.remote.RemoteAppender;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.status.Background;
import io.plop.internal.spi.text.Truncation;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Clock;
import java.time.ZoneId;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What both mail appenders share: the addresses, the subject, and the making of one mail from some records. */
abstract class MailAppender extends RemoteAppender {
    private static final String SUBJECT = "subject";
    private static final int LONGEST_SUBJECT = 200;
    private static final long LAST_MAILS_NANOS = 3_000_000_000L;

    private static final Pattern LINE_BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

    /** With four bytes for each, the line stays within the 76 characters that RFC 2047 allows. */
    private static final Pattern ENCODED_WORD_CONTENT = Pattern.compile("(?s).{1,9}");

    protected final Clock clock;

    private final MailServer server;
    private final DeferredMails deferred;
    private final InternetAddress from;
    private final Recipients recipients;
    private final Layout subject;
    private final Layout layout;
    private final boolean dry;
    private boolean hasRepeated;

    /** @param takesPatterns whether {@code to} may have patterns, which a mail with the events of many cannot */
    MailAppender(RemoteOptions setup, String usualSubject, boolean takesPatterns) {
        super("mail", setup);
        ComponentOptions options = setup.options();
        clock = setup.clock();
        server = new MailServer(setup, timeout, secrets);
        deferred = new DeferredMails(server, setup, secrets);
        List<InternetAddress> senders = Recipients.option(setup, "from", options.require("from", String.class));
        if (senders.size() > 1) {
            options.reject("from", "takes one address");
        }
        from = senders.isEmpty() ? new InternetAddress() : senders.get(0);
        Fragments fragments = Fragments.inChosenDialect(setup, ZoneId.systemDefault());
        recipients = new Recipients(setup, takesPatterns ? pattern -> fragments.of("to", pattern) : null);
        String application = setup.host().applicationName().replaceAll("[^\\p{L}\\d ._-]", "");
        subject = fragments.of(
                "subject",
                options.get("subject", String.class, (application.isEmpty() ? "" : application + ": ") + usualSubject));
        layout = setup.layout();
        dry = options.get("dry", Boolean.class, false);
    }

    /** For a header, so that logged text cannot start another. */
    static String oneLine(String text) {
        return LINE_BREAKS.matcher(text).replaceAll(" ").strip();
    }

    @Override
    protected void describe(DetailedEvent event, int limit, RemoteRecord parts) throws IOException {
        parts.put(RemoteRecord.TEXT, render(event, layout, limit));
        String line = oneLine(render(event, subject, limit).toString());
        parts.put(SUBJECT, Truncation.to(LONGEST_SUBJECT, line));
        parts.put("level", event.level().name());
        recipients.describe(event, parts);
    }

    static Level levelOf(RemoteRecord record) {
        return Level.valueOf(record.text("level"));
    }

    /** The subject and the recipients are those of {@code headline}. What it throws is a {@link DeliveryException}. */
    final void mail(List<RemoteRecord> records, RemoteRecord headline) throws IOException {
        String body = records.stream()
                .map(record -> record.text(RemoteRecord.TEXT))
                .collect(Collectors.joining("", layout.header(), layout.footer()));
        InternetAddress[] to = recipients.of(headline);
        if (to.length == 0) {
            throw new DeliveryException(REJECTED, "the patterns in 'to' gave no address for this event");
        }
        if (dry) {
            System.out.println("To: " + InternetAddress.toUnicodeString(to) + "\nSubject: " + headline.text(SUBJECT)
                    + "\n\n" + body);
            return;
        }
        try {
            send(compose(to, headline.text(SUBJECT), body), to);
            hasRepeated = false;
        } catch (SmtpSession.Unconfirmed unknown) {
            // One repeat at most, as a server that always ends so may deliver each.
            hasRepeated = !hasRepeated && !unknown.isOverdue;
            throw new DeliveryException(hasRepeated ? TEMPORARY : REJECTED, unknown.getMessage(), unknown);
        } catch (MessagingException failure) {
            throw new DeliveryException(MISCONFIGURED, failure.toString(), failure);
        }
    }

    private void send(MimeMessage message, InternetAddress[] to) throws IOException {
        try {
            deferred.note(message, server.send(message, List.of(to)));
        } catch (DeliveryException failure) {
            SmtpSession.Outcome outcome = SmtpSession.ofRecipients(failure.getCause());
            if (outcome == null || !recipients.allDependOnEvent()) {
                throw failure;
            }
            // The next event may have other recipients, so these must not hold up the queue.
            if (outcome.deferred().isEmpty()) {
                throw new DeliveryException(
                        REJECTED, "the mail server refuses the recipients " + outcome.refused(), failure);
            }
            deferred.note(message, outcome);
        }
    }

    /** Whether a mail that is given up must not be sent again in parts either. */
    static boolean mayHaveArrived(DeliveryException failure) {
        return failure.kind() == REJECTED && failure.getCause() instanceof SmtpSession.Unconfirmed;
    }

    private MimeMessage compose(InternetAddress[] to, String line, String body) throws MessagingException, IOException {
        MimeMessage message = new MimeMessage(server.session(from));
        message.setFrom(from);
        message.setRecipients(Message.RecipientType.TO, to);
        if (line.contains("=?")) {
            message.setHeader("Subject", encodedWords(line));
        } else {
            message.setSubject(line, "UTF-8");
        }
        // Keeps absence notices from answering.
        message.setHeader("Auto-Submitted", "auto-generated");
        message.setText(
                body, "UTF-8", layout.header().stripLeading().matches("(?is)<(!doctype )?html.*") ? "html" : "plain");
        message.saveChanges();
        return message;
    }

    /** The client leaves ASCII as it is, and a reader would then decode what only looks like an encoded word. */
    private static String encodedWords(String text) {
        return ENCODED_WORD_CONTENT
                .matcher(text)
                .results()
                .map(part -> "=?UTF-8?B?"
                        + Base64.getEncoder().encodeToString(part.group().getBytes(UTF_8)) + "?=")
                .collect(Collectors.joining("\r\n "));
    }

    /** As {@link #onIdle}, for the mails that it has yet to make. */
    long sendDueMail() throws IOException {
        return Long.MAX_VALUE;
    }

    /** Sends what it has yet to say that is not in the queue. */
    void sendLastMail() {}

    @Override
    public final long onIdle() throws IOException {
        try {
            return Math.min(sendDueMail(), deferred.sendDue());
        } catch (IOException failure) {
            throw secrets.withheldFrom(failure);
        }
    }

    /** In the background, so that a silent server holds up a shutdown only briefly. */
    @Override
    public final void close() {

        Background.runWithin(LAST_MAILS_NANOS, this::sendLastMails);
        deferred.giveUp();
    }

    private void sendLastMails() {
        Thread worker = Thread.currentThread();
        ClassLoader before = worker.getContextClassLoader();
        // The mail client finds its providers there.
        worker.setContextClassLoader(getClass().getClassLoader());
        try {
            sendLastMail();
            deferred.sendAll();
        } finally {
            worker.setContextClassLoader(before);
        }
    }
}
