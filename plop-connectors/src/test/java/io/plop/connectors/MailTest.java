package io.plop.connectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.plop.Level;
import io.plop.LogScope;
import io.plop.testing.Certificates;
import io.plop.testing.Receiver;
import io.plop.testing.Rig;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MailTest extends Rig {
    private final int port = Receiver.freePort();
    private GreenMail server;

    @BeforeEach
    void startServer() {
        server = new GreenMail(new ServerSetup(port, "127.0.0.1", "smtp"));
        server.start();
    }

    @AfterEach
    void stopServer() {
        server.stop();
    }

    private void mail(String type, String... options) {
        configure(config -> config.appender(
                "a",
                type,
                it -> set(
                        it.set("host", "localhost")
                                .set("port", port)
                                .set("from", "Zoë <shop@example.com>")
                                .set("to", "ops@example.com")
                                .pattern("%m;"),
                        options)));
    }

    private List<String> bodies() throws Exception {
        List<String> bodies = new ArrayList<>();
        for (MimeMessage message : server.getReceivedMessages()) {
            bodies.add(message.getContent().toString().strip());
        }
        return bodies;
    }

    @Test
    void aDigestGoesByCountByTimeAndAtShutdown() throws Exception {
        mail("mail", "max-events=3", "interval=100ms", "subject=Worst: %level %m");
        log.info("1");
        log.error("2");
        logNumbers(3, 5);
        eventually(() -> assertThat(bodies()).containsExactly("1;2;3;"));
        clock.advance(Duration.ofMillis(100));
        eventually(() -> assertThat(bodies()).containsExactly("1;2;3;", "4;"));
        log.info("5");
        engine.shutdown();

        assertThat(bodies()).containsExactly("1;2;3;", "4;", "5;");
        assertThat(server.getReceivedMessages()[0].getSubject()).isEqualTo("Worst: ERROR 2");
        assertThat(((InternetAddress) server.getReceivedMessages()[0].getFrom()[0]).getPersonal())
                .isEqualTo("Zoë");
    }

    @Test
    void debugOnErrorSendsNoMailBelowTheThreshold() throws Exception {
        mail("mail", "threshold=error");
        update(config ->
                config.root(root -> root.level(Level.INFO).appenders("a")).debugOnError(Map.of("loggers", "com")));
        try (LogScope scope = LogScope.open()) {
            scope.run(() -> log.debug("held"));
            log.error("failed");
        }
        engine.shutdown();

        assertThat(bodies()).containsExactly("failed;");
    }

    @Test
    void anAlertHasTheEventsBeforeIt() throws Exception {
        mail("mail-event", "context=2");
        logNumbers(0, 10_000);
        log.error("first");
        log.info("between");
        eventually(() -> assertThat(bodies()).hasSize(1));
        log.fatal("second");
        log.info("after");
        engine.shutdown();

        assertThat(bodies()).containsExactly("9998;9999;first;", "between;second;");
        assertThat(server.getReceivedMessages()[1].getSubject()).isEqualTo("FATAL second");
        assertThat(List.of(counters().written(), counters().dropped())).containsExactly(5L, 0L);
        assertThat(err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void alertsBeyondTheLimitAreOwnedUpToWithoutAnotherEvent(boolean atShutdown) throws Exception {
        mail("mail-event", "max-mails=2", "interval=100ms");
        IntStream.rangeClosed(1, 500).forEach(i -> log.error("{}", i));
        engine.flush();
        assertThat(bodies()).containsExactly("1;", "2;");
        if (atShutdown) {
            engine.shutdown();
        } else {
            clock.advance(Duration.ofMillis(100));
        }

        eventually(() -> assertThat(bodies())
                .containsExactly(
                        "1;",
                        "2;",
                        "Plop sent no mail for 498 events, to stay within max-mails. The latest one follows;500;"));
        assertThat(counters().dropped()).isEqualTo(498);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"mail,max-events=7", "mail-event,max-mails=1000"})
    void aServerThatStopsInMidStreamGetsEveryEvent(String type, String option) throws Exception {
        mail(type, option);
        numbers(0, 21).forEach(log::error);
        engine.flush();
        List<String> bodies = bodies();
        server.stop();
        numbers(21, 42).forEach(log::error);
        errWith("cannot deliver");
        startServer();

        eventually(() -> assertThat(counters().written()).isEqualTo(42));
        bodies.addAll(bodies());
        assertThat(String.join("", bodies).split(";")).containsExactlyElementsOf(numbers(0, 42));
    }

    @Test
    void loggedTextCannotAddAHeaderOrMarkup() throws Exception {
        configure(config -> config.appender(
                "a",
                "mail-event",
                it -> set(
                        it,
                        "host=localhost",
                        "port=" + port,
                        "from=shop@example.com",
                        "to=ops@example.com, dev@example.com",
                        "layout=html")));
        log.error("é\r\nBcc: thief@example.com\r\n\r\n.\r\n<b>bold</b>");
        engine.flush();

        assertThat(server.getReceivedMessages()).hasSize(2);
        MimeMessage message = server.getReceivedMessages()[0];
        assertThat(message.getHeader("Bcc")).isNull();
        assertThat(message.getSubject()).isEqualTo("ERROR é Bcc: thief@example.com . <b>bold</b>");
        assertThat(message.getContentType()).isEqualTo("text/html; charset=UTF-8");
        assertThat(bodies().get(0))
                .startsWith("<!DOCTYPE html>")
                .contains("&lt;b&gt;bold")
                .endsWith("</html>");
    }

    /** GreenMail has no STARTTLS, so this answers up to it and then passes the rest on. */
    private void startTlsBeforeGreenMail(Receiver front, SSLContext context) throws IOException {
        front.start((plain, kept) -> {
            BufferedReader commands = new BufferedReader(new InputStreamReader(plain.getInputStream(), UTF_8));
            for (String answer : List.of("220 ready\r\n", "250-hello\r\n250 STARTTLS\r\n")) {
                plain.getOutputStream().write(answer.getBytes(UTF_8));
                kept.write((commands.readLine() + "\n").getBytes(UTF_8));
            }
            plain.getOutputStream().write("220 go ahead\r\n".getBytes(UTF_8));
            try (Socket secure = context.getSocketFactory().createSocket(plain, null, true);
                    Socket behind = new Socket(InetAddress.getLoopbackAddress(), port)) {
                for (int c = 0; c != '\n' && c >= 0; ) {
                    c = behind.getInputStream().read();
                }
                new Thread(new FutureTask<>(() -> behind.getInputStream().transferTo(secure.getOutputStream())))
                        .start();
                secure.getInputStream().transferTo(behind.getOutputStream());
            }
        });
    }

    @Test
    void aLoginNeedsStartTlsWithTheRightNameAndShowsNoPassword() throws Exception {
        server.setUser("shop@example.com", "shop", "hunter2");
        Certificates own = Certificates.forHost("localhost", folder);
        String trust = "ssl.trust-store=" + own.pem();
        mail("mail-event", "username=shop", "password=hunter2");
        log.error("held");
        eventually(() -> assertThat(counters().failure().orElse("")).contains("STARTTLS is required"));
        try (Receiver front = new Receiver()) {
            startTlsBeforeGreenMail(front, own.context());
            mail("mail-event", "username=shop", "password=hunter2", "port=" + front.port(), trust, "host=127.0.0.1");
            eventually(() -> assertThat(counters().failure().orElse("")).contains("Could not convert socket to TLS"));
            mail("mail-event", "username=shop", "password=hunter3", "port=" + front.port(), trust);
            eventually(() -> assertThat(counters().failure().orElse("")).contains("AuthenticationFailedException"));
            mail("mail-event", "username=shop", "password=hunter2", "port=" + front.port(), trust);

            eventually(() -> assertThat(bodies()).containsExactly("held;"));
            assertThat(front.lines()).contains("STARTTLS");
        }
        assertThat(err()).doesNotContain("hunter");
    }

    @Test
    void aMailThatIsRefusedForItsContentBlocksNoOther() throws Exception {
        try (Receiver strict = new Receiver()) {
            strict.start((socket, kept) -> {
                BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
                PrintStream out = new PrintStream(socket.getOutputStream(), true, UTF_8);
                out.print("220 ready\r\n");
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    if (line.equals("DATA")) {
                        out.print("354 go on\r\n");
                        out.print(
                                in.lines()
                                                .takeWhile(each -> !each.equals("."))
                                                .toList()
                                                .contains("spam;")
                                        ? "554 spam\r\n"
                                        : "250 taken\r\n");
                    } else {
                        out.print(line.equals("QUIT") ? "221 bye\r\n" : "250 ok\r\n");
                    }
                }
            });
            mail("mail-event", "port=" + strict.port());
            log.error("spam");
            log.error("ham");

            eventually(() -> assertThat(List.of(counters().failed(), counters().written()))
                    .containsExactly(1L, 1L));
        }
    }

    @Test
    void log4phpsNamesWork() throws Exception {
        configure("""
                log4php.rootLogger = info, a, b
                log4php.appender.a = LoggerAppenderMailEvent
                log4php.appender.a.smtpHost = localhost
                log4php.appender.a.port = %d
                log4php.appender.a.to = ops@example.com
                log4php.appender.a.from = shop@example.com
                log4php.appender.b = LoggerAppenderMail
                log4php.appender.b.to = ops@example.com
                log4php.appender.b.from = shop@example.com
                log4php.appender.b.dry = true
                """.formatted(port));
        logNumbers(1, 3);
        engine.shutdown();

        assertThat(bodies()).containsExactly("INFO - 1", "INFO - 2");
        assertThat(out()).contains("To: ops@example.com\nSubject: Log4php Report\n\nINFO - 1\nINFO - 2\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "to=nobody|is not a mail address",
                "to=|needs 'to'",
                "from=a@b.c, d@e.f|takes one address",
                "password=x|needs a username",
                "properties.mail.smtp.starttls.required=true|follows from the option",
                "subject=%nonsense|nonsense",
                "max-events=0|must be from 1"
            })
    void refuses(String option, String why) {
        assertThat(mistakes(() -> mail("mail", option)))
                .singleElement()
                .asString()
                .contains(why);
    }
}
