package io.plop.connectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Receiver;
import io.plop.testing.Rig;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** The answers of RFC 5321 that a well-behaved test server never gives. */
class SmtpAnswersTest extends Rig {
    private static final String USUAL = "";
    private static final String HANG_UP = "hang up";

    private final Receiver server = new Receiver();
    private final List<String> commands = new CopyOnWriteArrayList<>();
    private final List<Mail> received = new CopyOnWriteArrayList<>();

    /** Gets each command, and for the content a dot and the body. */
    private volatile Function<String, String> answers = command -> USUAL;

    private record Mail(List<String> to, String text) {
        String body() {
            return text.substring(text.indexOf("\n\n")).strip();
        }
    }

    @BeforeEach
    void startServer() throws IOException {
        server.start((socket, kept) -> talk(socket));
    }

    @AfterEach
    void stopServer() throws IOException {
        MDC.clear();
        answers = command -> USUAL;
        engine.shutdown();
        server.close();
    }

    private void talk(Socket socket) throws IOException {
        try (socket) {
            BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            PrintStream out = new PrintStream(socket.getOutputStream(), true, UTF_8);
            List<String> to = new ArrayList<>();
            out.print("220 ready\r\n");
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                Mail mail = null;
                if (line.equals("DATA")) {
                    out.print("354 go on\r\n");
                    mail = new Mail(
                            to,
                            String.join(
                                    "\n",
                                    in.lines()
                                            .takeWhile(each -> !each.equals("."))
                                            .toList()));
                    line = "." + mail.body();
                }
                commands.add(line);
                String answer = answers.apply(line);
                if (answer.equals(HANG_UP)) {
                    return;
                } else if (answer.equals(USUAL) && line.startsWith("RCPT")) {
                    to.add(line.replaceAll(".*<|@.*", ""));
                } else if (answer.equals(USUAL) && mail != null) {
                    received.add(mail);
                }
                out.print((answer.equals(USUAL) ? usualAnswer(line) : answer) + "\r\n");
            }
        }
    }

    private static String usualAnswer(String command) {
        return switch (command.split(" ", 2)[0]) {
            case "EHLO" -> "250-hello\r\n250 AUTH PLAIN";
            case "AUTH" -> "235 welcome";
            case "QUIT" -> "221 bye";
            default -> "250 ok";
        };
    }

    private void answer(String part, String answer) {
        answers = command -> command.contains(part) ? answer : USUAL;
    }

    private long count(String start) {
        return commands.stream().filter(command -> command.startsWith(start)).count();
    }

    private List<String> deliveries() {
        return received.stream().map(mail -> mail.to() + " " + mail.body()).toList();
    }

    private void mail(String type, String... options) {
        configure(config -> config.appender(
                "a",
                type,
                it -> set(
                        it.set("host", "127.0.0.1")
                                .set("port", server.port())
                                .set("from", "shop@example.com")
                                .set("to", "ops@example.com")
                                .pattern("%m;"),
                        options)));
    }

    private void awaitCounts(long written, long failed) {
        eventually(() ->
                assertThat(List.of(counters().written(), counters().failed())).containsExactly(written, failed));
    }

    @Tag("slow")
    @Test
    void anAcceptanceThatTakesLongerThanTheTimeoutIsWaitedFor() {
        CompletableFuture<String> scanned = new CompletableFuture<>();
        answers = command -> command.startsWith(".")
                ? scanned.completeOnTimeout(USUAL, 1500, TimeUnit.MILLISECONDS).join()
                : USUAL;
        mail("mail-event", "timeout=500ms");
        log.error("once");
        awaitCounts(1, 0);

        assertThat(count(".")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mail", "mail-event"})
    void aMailThatIsNeverConfirmedIsNotSentAgain(String type) {
        CompletableFuture<String> never = new CompletableFuture<>();
        answers = command -> command.startsWith(".") ? never.join() : USUAL;
        mail(type, "timeout=500ms", type.equals("mail") ? "max-events=2" : "context=1");
        try {
            log.info("before");
            log.error("once");
            eventually(() -> assertThat(count(".")).isEqualTo(1));
            clock.advance(Duration.ofMinutes(10));
            awaitCounts(0, 2);
        } finally {
            never.complete(HANG_UP);
        }

        assertThat(count(".")).isEqualTo(1);
        errWith("has not said so within 10 minutes");
    }

    @Test
    void aServerThatHangsUpInPlaceOfItsAnswerGetsOneRepeat() {
        answer(".odd", HANG_UP);
        mail("mail-event");
        log.error("odd");
        log.error("last");
        awaitCounts(1, 1);

        assertThat(count(".odd")).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"535 wrong password,until its set-up is corrected", "454 too many logins,will try again"})
    void aRefusedLoginIsNotRepeatedEvenForAFlush(String refusal, String said) {
        answer("AUTH", refusal);
        mail("mail-event", "username=shop", "password=hunter2", "security=none");
        log.error("held");
        assertThat(errWith(refusal)).contains(said);
        IntStream.range(0, 5).forEach(i -> engine.flush());
        assertThat(count("AUTH")).isEqualTo(1);
        mail("mail-event");

        awaitCounts(1, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "MAIL,553 not your address,until its set-up is corrected",
        "RCPT,550 relaying denied,until its set-up is corrected",
        "MAIL,421 closing,will try again",
        "RCPT,450 greylisted,will try again",
        ".held,451 local error,will try again"
    })
    void aMailOutlastsARefusalThatIsNotOfItsContent(String command, String refusal, String said) {
        answer(command, refusal);
        mail("mail-event");
        log.error("held");
        assertThat(errWith(refusal)).contains(said);
        answers = any -> USUAL;
        engine.flush();

        eventually(() -> assertThat(deliveries()).containsExactly("[ops] held;"));
    }

    @Test
    void aDeferredRecipientGetsTheMailLaterAndHoldsUpNobody() {
        answers = command ->
                command.contains("<full@") ? "452 mailbox full" : command.contains("<gone@") ? "550 unknown" : USUAL;
        mail("mail-event", "to=ops@example.com,full@example.com,gone@example.com");
        log.error("1");
        log.error("2");
        awaitCounts(2, 0);
        clock.advance(Duration.ofSeconds(2));
        eventually(() -> assertThat(count("RCPT TO:<full")).isEqualTo(4));
        answers = command -> USUAL;
        eventually(() -> {
            clock.advance(Duration.ofSeconds(1));
            assertThat(received).hasSize(4);
        });
        engine.shutdown();

        assertThat(deliveries()).containsExactlyInAnyOrder("[ops] 1;", "[ops] 2;", "[full] 1;", "[full] 2;");
        assertThat(err()).contains("refuses the recipients [gone@example.com]", "[full@example.com] is deferred");
    }

    @Test
    void aMailThatIsStillDeferredAtShutdownIsTriedOnceMoreAndOwnedUpTo() {
        answer("<full@", "452 mailbox full");
        mail("mail-event", "to=ops@example.com,full@example.com");
        log.error("1");
        engine.shutdown();

        assertThat(count("RCPT TO:<full")).isEqualTo(2);
        assertThat(err()).contains("the deferred mails to [full@example.com] are given up");
    }

    @Test
    void aDigestThatIsRefusedForOneEventBringsTheOthers() {
        answer("spam", "554 spam");
        mail("mail", "max-events=8");
        Stream.of("0", "1", "2", "3", "4", "spam", "5", "6").forEach(log::info);
        awaitCounts(7, 1);

        assertThat(received.stream().map(Mail::body).collect(Collectors.joining()))
                .isEqualTo("0;1;2;3;4;5;6;");
    }

    @Test
    void anAlertThatIsRefusedForItsContextComesWithout() {
        answer("spam", "554 spam");
        mail("mail-event");
        log.info("spam");
        log.error("alert");
        awaitCounts(1, 1);

        assertThat(deliveries()).containsExactly("[ops] alert;");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"=?UTF-8?B?QWxsIGlzIHdlbGw=?=", "user =?utf-8?q?a=0D=0Ab?= 😀😀😀😀😀😀😀😀😀😀 Zoë", "a=?b"})
    void loggedTextInASubjectStaysText(String text) throws Exception {
        mail("mail-event", "subject=%m");
        log.error(text);
        awaitCounts(1, 0);

        byte[] mail = received.get(0).text().getBytes(UTF_8);
        MimeMessage message = new MimeMessage(null, new ByteArrayInputStream(mail));
        assertThat(message.getSubject()).isEqualTo(text);
        assertThat(("Subject: " + message.getHeader("Subject", "")).lines()).allMatch(line -> line.length() <= 76);
    }

    @Test
    void aDigestIsNotSplitForAServerThatWasSilent() {
        // The line that would end this answer never comes.
        answers = command -> commands.size() == 1 ? "250-hello" : USUAL;
        mail("mail", "timeout=500ms");
        logNumbers(0, 4);
        hurryUntil(4, 0);

        assertThat(deliveries()).containsExactly("[ops] 0;1;2;3;");
    }

    @ParameterizedTest
    @CsvSource({"'', 1", "not an address, 1", "gone@example.com, 1", "full@example.com, 0"})
    void aRecipientFromTheEventHoldsUpNoOther(String owner, long failed) {
        answers = command -> command.contains("gone@") ? "550 unknown" : command.contains("full@") ? "452 full" : USUAL;
        mail("mail-event", "to=%X{owner}");
        MDC.put("owner", owner);
        log.error("first");
        MDC.put("owner", "ann@example.com");
        log.error("second");

        awaitCounts(2 - failed, failed);
        assertThat(deliveries()).containsExactly("[ann] second;");
    }

    @Test
    void aRefusalThatIncludesTheFixedRecipientKeepsTheAlert() {
        answers = command -> command.startsWith("RCPT") ? "550 relaying denied" : USUAL;
        mail("mail-event", "to=ops@example.com,%X{owner}");
        MDC.put("owner", "ann@example.com");
        log.error("first");
        errWith("until its set-up is corrected");

        assertThat(counters().failed()).isZero();
    }

    @Test
    void whatIsHeldBackGoesOnlyToItsOwnRecipients() {
        mail("mail-event", "to=%X{owner}@example.com", "max-mails=1", "interval=1h");
        for (String owner : List.of("ann", "bob", "cy")) {
            MDC.put("owner", owner);
            log.error("for {}", owner);
            engine.flush();
            clock.advance(Duration.ofMinutes(31));
        }
        engine.shutdown();

        assertThat(deliveries())
                .anyMatch(mail -> mail.startsWith("[bob]") && mail.endsWith("for bob;"))
                .noneMatch(mail -> mail.startsWith("[cy]") && mail.contains("for bob"));
    }

    @ParameterizedTest
    @CsvSource({
        "max-buffers=2, '', 0, early;late;",
        "max-buffers=1, '', 0, late;",
        "buffer-timeout=1m, '', 59, early;late;",
        "buffer-timeout=1m, '', 61, late;",
        "context=9, FINALIZE_SESSION, 9, early;late;",
        "context=9, FINALIZE_SESSION, 11, late;"
    })
    void aDiscriminatorsBufferEnds(String option, String marker, int seconds, String expected) {
        mail("mail-event", "discriminator=user", option);
        MDC.put("user", "ann");
        log.info(MarkerFactory.getMarker(marker), "early");
        clock.advance(Duration.ofSeconds(seconds));
        MDC.put("user", "bob");
        log.info("other");
        MDC.put("user", "ann");
        log.error("late");

        eventually(() -> assertThat(deliveries()).containsExactly("[ops] " + expected));
    }
}
