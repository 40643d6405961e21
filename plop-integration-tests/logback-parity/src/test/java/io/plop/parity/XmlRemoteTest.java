package io.plop.parity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetupTest;
import io.plop.internal.spi.settings.Settings;
import io.plop.testing.Certificates;
import io.plop.testing.Receiver;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** Servers on loopback get from Plop what they get from Logback. */
@Tag("slow")
class XmlRemoteTest extends LogbackFileRig {

    @AfterEach
    void forgetPassword() {
        System.clearProperty("MAIL_PASSWORD");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<evaluator class='ch.qos.logback.classic.boolex.OnMarkerEvaluator'><marker>PAGE</marker></evaluator>"
            })
    void aMailHasTheSameSubjectRecipientsAndEvents(String evaluator) throws Exception {
        GreenMail server = new GreenMail(ServerSetupTest.SMTP.dynamicPort());
        server.start();
        try {
            server.setUser("ops@example.org", "ops", "s3cret!");
            System.setProperty("MAIL_PASSWORD", "s3cret!");
            String xml =
                    "<appender name='M' class='ch.qos.logback.classic.net.SMTPAppender'><smtpHost>127.0.0.1</smtpHost><smtpPort>"
                            + server.getSmtp().getPort() + """
                    </smtpPort><username>ops</username><password>${MAIL_PASSWORD}</password>
                    <to>ops@example.org</to><from>shop@example.org</from><asynchronousSending>false</asynchronousSending>
                    <cyclicBufferTracker class="ch.qos.logback.core.spi.CyclicBufferTracker"><bufferSize>2</bufferSize></cyclicBufferTracker>
                    <layout class="ch.qos.logback.classic.PatternLayout"><pattern>%p %m%n</pattern></layout>
                    """ + evaluator + "</appender>" + root("INFO", "M");

            compare(xml, loggers -> {
                Logger shop = loggers.getLogger("com.acme.shop.checkout.Till");
                shop.info("one");
                shop.info("two");
                shop.warn(MarkerFactory.getMarker("PAGE"), "three");
                shop.error("four");
            });

            List<String> mails = new ArrayList<>();
            for (MimeMessage mail : server.getReceivedMessages()) {
                mails.add(List.of(mail.getFrom()) + " " + List.of(mail.getAllRecipients()) + " " + mail.getSubject()
                        + "\n"
                        + (mail.getContent() instanceof Multipart parts ? parts.getBodyPart(0) : mail)
                                .getContent()
                                .toString()
                                .strip());
            }
            assertThat(mails).hasSize(3).containsOnly(mails.get(0));
            assertThat(read("export.yml"))
                    .contains("password: \"${MAIL_PASSWORD}\"")
                    .doesNotContain("s3cret");
        } finally {
            server.stop();
        }
    }

    @Test
    void neverBlockHoldsForARemoteAppenderToo() throws Exception {
        underPlop("""
                <appender name='S' class='ch.qos.logback.classic.net.SyslogAppender'>
                <syslogHost>127.0.0.1</syslogHost><facility>USER</facility></appender>
                <appender name='ASYNC' class='ch.qos.logback.classic.AsyncAppender'>
                <neverBlock>true</neverBlock><appender-ref ref='S'/></appender>
                """ + root("OFF", "ASYNC"), loggers -> {}, new ArrayList<>());

        assertThat(read("export.yml")).containsPattern("overflow\"?: \"?drop");
    }

    @Test
    void aSyslogMessageIsTheSame() throws Exception {
        try (DatagramSocket server = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout(60_000);
            compare(
                    "<appender name='S' class='ch.qos.logback.classic.net.SyslogAppender'><syslogHost>127.0.0.1</syslogHost><port>"
                            + server.getLocalPort() + "</port><facility>LOCAL3</facility></appender>"
                            + root("INFO", "S"),
                    loggers -> loggers.getLogger("shop").warn("low stock"));

            for (int run = 0; run < 3; run++) {
                DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
                server.receive(packet);
                assertThat(new String(packet.getData(), 0, packet.getLength(), UTF_8))
                        .matches("<156>\\w{3} [ \\d]\\d [\\d:]{8} \\S+ \\[main] shop low stock");
            }
        }
    }

    @Test
    void theTcpAppenderGoesOnToItsSecondDestination() throws Exception {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket server = new ServerSocket(0, 1, loopback);
                Socket nobodyListens = new Socket()) {
            nobodyListens.bind(new InetSocketAddress(loopback, 0));
            server.setSoTimeout(60_000);
            List<String> notes = configuration(file(
                            "<appender name='T' class='net.logstash.logback.appender.LogstashTcpSocketAppender'><destination>127.0.0.1:"
                                    + nobodyListens.getLocalPort() + ", 127.0.0.1:" + server.getLocalPort()
                                    + "</destination><keepAliveDuration>5 minutes</keepAliveDuration>"
                                    + "<connectionTimeout>2 seconds</connectionTimeout><encoder class='net.logstash.logback.encoder.LogstashEncoder'/></appender>"
                                    + root("INFO", "T")))
                    .apply(new Settings(), null, this::install);

            log.info("sold");

            assertThat(notes).isEmpty();
            try (Socket client = server.accept()) {
                assertThat(new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8)).readLine())
                        .contains("\"message\":\"sold\"");
                engine.shutdown();
            }
        }
    }

    /** The recipients and the text of each mail, which Logback, Plop and the export must agree on. */
    private List<String> mails(String inside, Script script) throws Exception {
        GreenMail server = new GreenMail(ServerSetupTest.SMTP.dynamicPort());
        server.start();
        try {
            String xml =
                    "<appender name='M' class='ch.qos.logback.classic.net.SMTPAppender'><smtpHost>127.0.0.1</smtpHost><smtpPort>"
                            + server.getSmtp().getPort()
                            + "</smtpPort><from>shop@example.org</from><asynchronousSending>false</asynchronousSending>"
                            + "<subject>%d{yyyy} %p</subject><layout class='ch.qos.logback.classic.PatternLayout'><pattern>%m;</pattern></layout>"
                            + inside + "</appender>" + root("INFO", "M");
            underLogback(xml, script);
            List<String> expected = take(server);
            List<String> notes = new ArrayList<>();
            underPlop(xml, script, notes);
            assertThat(take(server)).as("under Plop").isEqualTo(expected);
            assertThat(notes).isEmpty();
            exported(script);
            assertThat(take(server)).as("as exported").isEqualTo(expected);
            return expected;
        } finally {
            server.stop();
        }
    }

    private static List<String> take(GreenMail server) throws Exception {
        List<String> mails = new ArrayList<>();
        for (MimeMessage mail : server.getReceivedMessages()) {
            mails.add(List.of(mail.getAllRecipients()) + " "
                    + (mail.getContent() instanceof Multipart parts ? parts.getBodyPart(0) : mail)
                            .getContent()
                            .toString()
                            .strip());
        }
        server.purgeEmailFromAllMailboxes();
        return mails.stream().distinct().sorted().toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"user", "token"})
    void eachDiscriminatorValueHasItsOwnBuffer(String key) throws Exception {
        String inside =
                "<to>ops@example.org</to><discriminator class='ch.qos.logback.classic.sift.MDCBasedDiscriminator'><key>"
                        + key
                        + "</key><defaultValue>none</defaultValue></discriminator>"
                        + "<cyclicBufferTracker class='ch.qos.logback.core.spi.CyclicBufferTracker'><bufferSize>3</bufferSize></cyclicBufferTracker>";

        assertThat(mails(inside, loggers -> {
                    Logger shop = loggers.getLogger("shop");
                    MDC.put(key, "ann");
                    shop.info("a1");
                    MDC.put(key, "bob");
                    IntStream.range(0, 5000).forEach(i -> shop.info("b{}", i));
                    MDC.put(key, "ann");
                    shop.info("a2");
                    shop.error("a3");
                    shop.error("a4");
                    MDC.remove(key);
                    shop.error("nobody");
                    MDC.put(key, "bob");
                    shop.error("last");
                }))
                .containsExactly(
                        "[ops@example.org] a1;a2;a3;",
                        "[ops@example.org] a4;",
                        "[ops@example.org] b4998;b4999;last;",
                        "[ops@example.org] nobody;");
    }

    @Test
    void theRecipientsArePatterns() throws Exception {
        assertThat(mails(
                        "<to>%mdc{owner}</to><to>ops@example.org</to>",
                        loggers -> {
                            MDC.put("owner", "ann@example.org, bob@example.org");
                            loggers.getLogger("shop").info("one");
                            MDC.remove("owner");
                            loggers.getLogger("shop").error("two");
                        }))
                .containsExactly("[ops@example.org] one;two;");
        assertThat(mails(
                        "<to>%mdc{team:-ops}@example.org</to>",
                        loggers -> {
                            loggers.getLogger("shop").error("one");
                            MDC.put("team", "web");
                            loggers.getLogger("shop").error("two");
                        }))
                .containsExactly("[ops@example.org] one;", "[web@example.org] two;");
    }

    @Test
    void neitherMailsNorTheirContextHaveALimitOfPlops() throws Exception {
        String inside = "<to>ops@example.org</to><STARTTLS>true</STARTTLS>"
                + "<cyclicBufferTracker class='ch.qos.logback.core.spi.CyclicBufferTracker'><bufferSize>1500</bufferSize></cyclicBufferTracker>";

        assertThat(mails(inside, loggers -> {
                    IntStream.range(0, 2000)
                            .forEach(i -> loggers.getLogger("shop").info("{} {}", i, "x ".repeat(100)));
                    IntStream.range(0, 12)
                            .forEach(i -> loggers.getLogger("shop").error("e{}", i));
                }))
                .hasSize(12)
                .first()
                .asString()
                .startsWith("[ops@example.org] 501 ")
                .endsWith("e0;");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<stackTracePattern>%logger: </stackTracePattern>",
                "<throwableExcluded>true</throwableExcluded>"
            })
    void eachLineOfATraceIsASyslogMessage(String option) throws Exception {
        Exception cause = new IllegalStateException();
        Exception failure = new Exception("no stock", cause);
        StackTraceElement shared = new StackTraceElement("com.acme.Shop", "main", "Shop.java", 1);
        cause.setStackTrace(
                new StackTraceElement[] {new StackTraceElement("com.acme.Stock", "take", "Stock.java", 7), shared});
        failure.setStackTrace(new StackTraceElement[] {shared});
        try (Receiver server = new Receiver()) {
            server.start("udp");
            compare(
                    "<appender name='S' class='ch.qos.logback.classic.net.SyslogAppender'><syslogHost>127.0.0.1</syslogHost><port>"
                            + server.port() + "</port><facility>USER</facility>" + option + "</appender>"
                            + root("INFO", "S"),
                    loggers -> loggers.getLogger("shop").error("failed", failure));

            int each = option.contains("Excluded") ? 1 : 6;
            eventually(() -> assertThat(server.received()).hasSize(3 * each));
            List<String> messages = server.received().stream()
                    .map(message -> message.replaceFirst("\\w{3} [ \\d]\\d [\\d:]{8} \\S+", ""))
                    .toList();
            assertThat(messages.subList(each, 2 * each))
                    .isEqualTo(messages.subList(0, each))
                    .isEqualTo(messages.subList(2 * each, 3 * each));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            localhost => <protocol>TLSv1.2</protocol> => TLSv1.2
            127.0.0.1 => <parameters/> => refused
            127.0.0.1 => <parameters><hostnameVerification>false</hostnameVerification></parameters> => TLSv1.3
            localhost => <parameters><excludedProtocols>TLSv1\\.3, SSL.*</excludedProtocols></parameters> => TLSv1.2
            localhost => <parameters><includedCipherSuites>TLS_ECDHE_ECDSA.*</includedCipherSuites></parameters> => TLSv1.2
            """)
    void tlsChecksTheHostsNameAndKeepsToTheProtocols(String host, String inside, String expected) throws Exception {
        Certificates own = Certificates.forHost("localhost", folder);
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (ServerSocket server = own.context()
                        .getServerSocketFactory()
                        .createServerSocket(0, 1, InetAddress.getLoopbackAddress());
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            server.setSoTimeout(60_000);
            Thread.currentThread().setContextClassLoader(loader);
            assertThat(configuration(file(
                                    "<appender name='T' class='net.logstash.logback.appender.LogstashTcpSocketAppender'><destination>"
                                            + host + ":" + server.getLocalPort()
                                            + "</destination><encoder class='net.logstash.logback.encoder.LogstashEncoder'/><ssl><trustStore><location>classpath:localhost.p12</location><password>"
                                            + Certificates.PASSWORD + "</password></trustStore>" + inside
                                            + "</ssl></appender>" + root("INFO", "T")))
                            .apply(new Settings().set("appenders.T.queue.drain-timeout", "10ms"), null, this::install))
                    .isEmpty();
            log.info("sold");

            try (SSLSocket client = (SSLSocket) server.accept()) {
                if (expected.equals("refused")) {
                    assertThatIOException().isThrownBy(client::startHandshake);
                } else {
                    assertThat(new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8)).readLine())
                            .contains("sold");
                    assertThat(client.getSession().getProtocol()).isEqualTo(expected);
                }
            }
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Test
    void aLayoutHasItsHeaderAndFooter() throws Exception {
        assertThat(compare(
                                """
                <appender name='F' class='ch.qos.logback.core.FileAppender'><file>${dir}/a.log</file>
                <layout class='ch.qos.logback.classic.PatternLayout'><pattern>%m%n</pattern>
                <fileHeader>a</fileHeader><presentationHeader>b</presentationHeader>
                <presentationFooter>c</presentationFooter><fileFooter>d</fileFooter></layout></appender>
                """ + root("INFO", "F"),
                                loggers -> loggers.getLogger("shop").info("sold"))
                        .get("a.log"))
                .startsWith("ab\nsold\n");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            <listener class='com.acme.Listener'/> => com.acme.Listener
            <ssl><provider>BC</provider></ssl> => default security provider
            <ssl><trustStore><location>jar:file:a.jar!/b</location></trustStore></ssl> => only from a file
            <ssl><parameters><includedProtocols>none</includedProtocols></parameters></ssl> => leaves none
            <encoder><pattern>%m</pattern><charset>GBK</charset></encoder> => only UTF-8
            """)
    void whatPlopCannotSendAlikeStopsTheStart(String inside, String reason) {
        String xml =
                "<appender name='T' class='net.logstash.logback.appender.LogstashTcpSocketAppender'><destination>127.0.0.1:"
                        + Receiver.freePort()
                        + "</destination><encoder class='net.logstash.logback.encoder.LogstashEncoder'/>" + inside
                        + "</appender>" + root("OFF", "T");

        assertThat(mistakes(() -> configuration(file(xml)).apply(new Settings(), null, this::install)))
                .singleElement()
                .asString()
                .contains(reason);
    }

    @Test
    void aProtocolThatTheJvmLacksIsAMistake() {
        assertThat(mistakes("""
                plop.appenders.a.type=socket
                plop.appenders.a.host=127.0.0.1
                plop.appenders.a.port=%d
                plop.appenders.a.protocol=tls
                plop.appenders.a.ssl.protocols=TLS1.3
                """.formatted(Receiver.freePort())))
                .singleElement()
                .asString()
                .contains("ssl.protocols", "does not support");
    }
}
