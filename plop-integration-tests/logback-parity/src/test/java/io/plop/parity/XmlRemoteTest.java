package io.plop.parity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetupTest;
import io.plop.internal.config.Settings;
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
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.MarkerFactory;

/** Servers on loopback get from Plop what they get from Logback. */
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
            }
        }
    }
}
