package io.plop.connectors.internal.mail;

import io.plop.Layout;
import io.plop.Level;
import io.plop.Options;
import io.plop.internal.appender.remote.RemoteAppender;
import io.plop.internal.appender.remote.RemoteOptions;
import io.plop.internal.config.SectionOptions;
import io.plop.internal.delivery.RemoteRecord;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.support.text.Truncation;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.UnsupportedEncodingException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;

/** What both mail appenders share: the addresses, the subject, and the making of one mail from some records. */
abstract class MailAppender extends RemoteAppender {
    private static final String SUBJECT = "subject";
    private static final int LONGEST_SUBJECT = 200;

    protected final Clock clock;

    private final MailServer server;
    private final InternetAddress from;
    private final InternetAddress[] to;
    private final Layout subject;
    private final Layout layout;
    private final boolean dry;

    MailAppender(RemoteOptions setup, String usualSubject) {
        super("mail", setup);
        SectionOptions options = setup.options();
        clock = setup.clock();
        server = new MailServer(setup, timeout, secrets);
        List<InternetAddress> senders = addresses(options, "from", options.require("from", String.class));
        if (senders.size() > 1) {
            options.reject("from", "takes one address");
        }
        from = senders.isEmpty() ? new InternetAddress() : senders.get(0);
        List<String> recipients = options.list("to", String.class);
        to = addresses(
                        options,
                        "to",
                        recipients.isEmpty() ? options.require("to", String.class) : String.join(", ", recipients))
                .toArray(InternetAddress[]::new);
        String application = setup.surroundings().applicationName().replaceAll("[^\\p{L}\\d ._-]", "");
        subject = setup.fragment(
                "subject",
                options.get("subject", String.class, (application.isEmpty() ? "" : application + ": ") + usualSubject));
        layout = setup.layout();
        dry = options.get("dry", Boolean.class, false);
    }

    private static List<InternetAddress> addresses(Options options, String name, String text) {
        try {
            List<InternetAddress> addresses = List.of(InternetAddress.parse(text, true));
            for (InternetAddress each : addresses) {
                each.validate();
                // Encodes a name that is not ASCII.
                each.setPersonal(each.getPersonal(), "UTF-8");
            }
            return addresses;
        } catch (AddressException | UnsupportedEncodingException wrong) {
            options.reject(name, "is not a mail address: " + wrong.getMessage());
            return List.of();
        }
    }

    @Override
    protected void describe(LogEvent event, int limit, RemoteRecord parts) throws IOException {
        parts.put(RemoteRecord.TEXT, render(event, layout, limit));
        // On one line, so that logged text cannot start another header.
        String line = render(event, subject, limit)
                .toString()
                .replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ")
                .strip();
        parts.put(SUBJECT, Truncation.to(LONGEST_SUBJECT, line));
        parts.put("level", event.level().name());
    }

    static Level levelOf(RemoteRecord record) {
        return Level.valueOf(record.text("level"));
    }

    /** Mails the records from the batch's next up to that index, and tells the batch how that went. */
    final void mail(Batch batch, int until, List<RemoteRecord> before, RemoteRecord headline)
            throws MessagingException, IOException {
        List<RemoteRecord> records = new ArrayList<>(before);
        IntStream.range(batch.next(), until).forEach(i -> records.add(RemoteRecord.read(batch, i)));
        try {
            mail(records, headline);
            batch.done(until);
        } catch (SMTPSendFailedException refusal) {
            if (!blamesContent(refusal)) {
                throw refusal;
            }
            batch.fail(until, secrets.withheldFrom(refusal));
        }
    }

    /** Too large, or taken for spam: the same mail would be refused for ever. Other codes blame the set-up. */
    static boolean blamesContent(SMTPSendFailedException refusal) {
        return ".".equals(refusal.getCommand()) ? refusal.getReturnCode() >= 500 : refusal.getReturnCode() == 552;
    }

    final void mail(List<RemoteRecord> records, RemoteRecord headline) throws MessagingException, IOException {
        String body = records.stream()
                .map(record -> record.text(RemoteRecord.TEXT))
                .collect(Collectors.joining("", layout.header(), layout.footer()));
        if (dry) {
            System.out.println("To: " + InternetAddress.toUnicodeString(to) + "\nSubject: " + headline.text(SUBJECT)
                    + "\n\n" + body);
            return;
        }
        MimeMessage message = new MimeMessage(server.session(from));
        message.setFrom(from);
        message.setRecipients(jakarta.mail.Message.RecipientType.TO, to);
        message.setSubject(headline.text(SUBJECT), "UTF-8");
        // Keeps absence notices from answering.
        message.setHeader("Auto-Submitted", "auto-generated");
        message.setText(
                body, "UTF-8", layout.header().stripLeading().matches("(?is)<(!doctype )?html.*") ? "html" : "plain");
        message.saveChanges();
        try {
            server.send(message);
        } catch (SendFailedException failure) {
            if (failure.getValidSentAddresses() == null || failure.getValidSentAddresses().length == 0) {
                throw failure;
            }
            status.report(
                    "a mail reached only some of " + InternetAddress.toUnicodeString(to),
                    secrets.withheldFrom(failure));
        }
    }
}
