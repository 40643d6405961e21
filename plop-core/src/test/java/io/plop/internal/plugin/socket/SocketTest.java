package io.plop.internal.plugin.socket;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Level;
import io.plop.testing.Certificates;
import io.plop.testing.Receiver;
import io.plop.testing.Rig;
import io.plop.testing.StrictJson;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SocketTest extends Rig {
    private final Receiver receiver = new Receiver();

    @AfterEach
    void stopReceiver() throws IOException {
        // First, or the shutdown would wait for the receiver to come back.
        engine.shutdown();
        receiver.close();
    }

    private void socket(String... options) {
        configure(config -> config.appender(
                "a",
                "socket",
                it -> set(
                        it.set("host", "localhost").set("port", receiver.port()).pattern("%m%n"), options)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "newline|a\\nb?c/é/",
                "nul|a/b\\u0000c?é?",
                "length|???%a/b?c???$é",
                "octet-counting|5 a/b?c2 é",
                "none|a/b?c/é/"
            })
    void recordsAreFramedOnOneLastingConnection(String framing, String expected) throws IOException {
        receiver.start("tcp");
        socket("framing=" + framing, "layout.line-breaks=keep");
        for (String message : List.of("a\nb\0c", "é")) {
            log.info(message);
            engine.flush();
        }

        eventually(() -> assertThat(receiver.received())
                .containsExactly(expected.replace('/', '\n')
                        .replace('?', '\0')
                        .replace('%', '\5')
                        .replace('$', '\2')));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tcp", "udp"})
    void aReceiverThatIsDownAtTheStartAndAgainInMidStreamGetsEveryEvent(String protocol) throws Exception {
        socket("protocol=" + protocol);
        logNumbers(0, 100);
        errWith("cannot send to " + protocol + "://localhost:" + receiver.port());
        receiver.start(protocol);
        eventually(() -> assertThat(counters().written()).isEqualTo(100));
        eventually(() -> assertThat(receiver.lines()).hasSize(100));
        logNumbers(100, 200);
        receiver.close();
        logNumbers(200, 300);
        eventually(() -> assertThat(counters().failure()).isPresent());
        receiver.start(protocol);

        eventually(() -> assertThat(counters().written()).isEqualTo(300));
        eventually(() -> assertThat(receiver.lines().stream().distinct()).isEqualTo(numbers(0, 300)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 14})
    void aConnectionThatIsResetAtOnceOrInMidRecordCostsNothing(int bytesRead) throws IOException {
        AtomicInteger connections = new AtomicInteger();
        socket();
        logNumbers(100, 200);
        receiver.start((socket, kept) -> {
            if (connections.incrementAndGet() > 3) {
                Receiver.readAll(socket, kept);
            } else {
                kept.write(socket.getInputStream().readNBytes(bytesRead));
                socket.setSoLinger(true, 0);
                socket.close();
            }
        });

        eventually(() -> assertThat(receiver.received())
                .hasSize(4)
                .last()
                .asString()
                .isEqualTo(String.join("\n", numbers(100, 200)) + "\n"));
    }

    @Tag("slow")
    @Test
    void aBacklogOfSeveralBatchesArrivesOnceAlthoughTheAppenderIsReplaced() throws IOException {
        socket();
        logNumbers(0, 15_000);
        receiver.start("tcp");
        eventually(() -> assertThat(counters().written()).isPositive());
        logNumbers(15_000, 20_000);

        socket("timeout=20s");
        logNumbers(20_000, 20_010);

        eventually(() -> assertThat(counters().written()).isEqualTo(20_010));
        eventually(() -> assertThat(
                        receiver.lines().stream().map(Integer::valueOf).sorted().map(String::valueOf))
                .isEqualTo(numbers(0, 20_010)));
    }

    @Test
    @Timeout(60)
    void aReceiverThatStopsReadingIsGivenUp() throws IOException {
        receiver.start((socket, kept) -> {});
        socket("timeout=200ms", "queue.drain-timeout=0ms", "queue.size=32MB", "queue.overflow=drop");
        String large = "x".repeat(100_000);
        IntStream.range(0, 1000).forEach(i -> log.info(large));

        errWith("the receiver has stopped reading");
        engine.shutdown();
        assertThat(counters().written() + counters().dropped()).isEqualTo(1000);
    }

    @Test
    void aJournalKeepsEventsAcrossARestart() throws IOException {
        socket("delivery=journaled", "journal=~j");
        logNumbers(0, 10);
        engine.shutdown();
        receiver.start("tcp");
        socket("delivery=journaled", "journal=~j");
        logNumbers(10, 20);

        eventually(() -> assertThat(receiver.lines()).isEqualTo(numbers(0, 20)));
    }

    @Test
    void theFallbackTakesWhatOverflowsAndWhatIsLeftAtTheEnd() {
        configure(config -> config.appender(
                        "a",
                        "socket",
                        it -> set(
                                it,
                                "host=localhost",
                                "port=" + receiver.port(),
                                "queue.size=4KB",
                                "queue.drain-timeout=0ms",
                                "fallback=spare"))
                .appender(
                        "spare",
                        "file",
                        it -> it.set("file", folder.resolve("spare.log")).pattern("%m%n")));
        logNumbers(0, 100);
        assertThat(read("spare.log").lines()).contains("99").doesNotContain("0");
        engine.shutdown();

        assertThat(read("spare.log").lines()).containsExactlyInAnyOrderElementsOf(numbers(0, 100));
        errWith("that it could not deliver, given to its fallback");
    }

    @Test
    void aDirectAppenderHasAFallbackTooWhichAnUpdateCanReplace() {
        configure(config -> config.appender(
                        "a",
                        event -> {
                            throw new IOException("down");
                        },
                        it -> set(it, "fallback=spare"))
                .appender("spare", "console", it -> it.pattern("old %m;")));
        log.info("1");
        update(config -> config.appender("spare", "console", it -> it.pattern("new %m;")));
        log.info("2");

        assertThat(out()).isEqualTo("old 1;new 2;");
        assertThat(mistakes(() -> update(config -> config.removeAppender("spare"))))
                .singleElement()
                .asString()
                .contains("the fallback of 'a'");
    }

    @Test
    void aDatagramIsCutToFit() throws IOException {
        receiver.start("udp");
        socket("protocol=udp");
        log.info("é".repeat(100_000));

        eventually(
                () -> assertThat(receiver.received()).singleElement().asString().endsWith("é...[truncated]\n"));
    }

    @Test
    void tlsChecksTheCertificateAndItsNameAndCanShowOne() throws Exception {
        Certificates own = Certificates.forHost("localhost", folder);
        Certificates other = Certificates.forHost("other.test", folder);
        receiver.startTls(other.context(), false);
        socket("protocol=tls");
        log.info("held");
        eventually(() -> assertThat(counters().failure().orElse("")).contains("certification path"));
        socket("protocol=tls", "ssl.trust-store=" + other.pem());
        eventually(() -> assertThat(counters().failure().orElse("")).contains("matching localhost"));
        assertThat(receiver.lines()).isEmpty();
        socket("protocol=tls", "ssl.trust-store=" + other.pem(), "ssl.verify-hostname=false");
        eventually(() -> assertThat(counters().written()).isEqualTo(1));
        assertThat(receiver.lines()).containsExactly("held");

        receiver.close();
        receiver.startTls(own.context(), true);
        socket(
                "protocol=tls",
                "ssl.trust-store=" + own.keyStore(),
                "ssl.trust-store-password=" + Certificates.PASSWORD);
        log.info("mutual");
        eventually(() -> assertThat(counters().failure()).isPresent());
        socket(
                "protocol=tls",
                "ssl.trust-store=" + own.pem(),
                "ssl.key-store=" + own.keyStore(),
                "ssl.key-store-password=" + Certificates.PASSWORD);
        eventually(() -> assertThat(receiver.lines()).containsExactly("held", "mutual"));
    }

    @Test
    void log4phpsNamesWork() throws IOException {
        receiver.start("udp");
        configure("""
                log4php.rootLogger = info, a
                log4php.appender.a = LoggerAppenderSocket
                log4php.appender.a.remoteHost = udp://localhost
                log4php.appender.a.timeout = 30
                log4php.appender.a.port =\s""" + receiver.port());
        log.info("m");

        eventually(() -> assertThat(receiver.lines())
                .map(line -> StrictJson.parse(line).get("message").asString())
                .containsExactly("m"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "delivery=direct|would make log calls wait for the network",
                "delivery=journaled|needs 'journal'",
                "port=70000|must be from 1 to 65535",
                "host=localhost:9|must be a name or an address alone",
                "timeout=0s|must be from 1ms",
                "fallback=a|leads back to 'a'",
                "fallback=none|no appender 'none' is declared",
                "ssl.verify-hostname=false|is used only with protocol: tls",
                "protocol=tls ssl.trust-store=~none.pem|cannot be read",
                "protocol=tls ssl.bundle=logs|needs Spring Boot",
                "protocol=tls ssl.key-store-password=hunter2|key-store-password = '******': needs ssl.key-store"
            })
    void refuses(String options, String why) {
        assertThat(mistakes(() -> socket(options.split(" ", -1))))
                .singleElement()
                .asString()
                .contains(why);
    }

    @Test
    void aTypeFromTheConnectorsSaysWhatToAdd() {
        assertThat(mistakes(() -> appender("kafka", "topic=logs")))
                .singleElement()
                .asString()
                .contains("add the dependency io.plop:plop-connectors");
    }

    @Test
    void anEventAfterShutdownIsPrintedOnceAndOnlyIfNoConsoleOrFileHasIt() throws IOException {
        receiver.start("tcp");
        configure(config -> {
            Stream.of("a", "b")
                    .forEach(name -> config.appender(
                            name, "socket", it -> set(it, "host=localhost", "port=" + receiver.port())));
            config.appender("out", "console", it -> it.threshold(Level.WARN));
        });
        engine.shutdown();
        log.info("remote only");
        log.warn("console too");

        assertThat(err()).isEqualTo("INFO - remote only\n");
        assertThat(counters().dropped()).isEqualTo(2);
    }

    @Test
    void aRecordThatTheReceiverHangsUpOnIsGivenUpOnceTheLimitIsLowered() throws IOException {
        hangUpOnLongLines();
        socket();
        log.info("x".repeat(20_000));
        log.info("behind");
        errWith("lower max-event-size");
        socket("max-event-size=9KB");

        eventually(() -> assertThat(receiver.lines()).containsExactly("behind"));
        eventually(() -> assertThat(counters().failed()).isEqualTo(1));
    }

    @Test
    void orElseOnceOthersHaveGotThrough() throws IOException {
        hangUpOnLongLines();
        socket();
        log.info("x".repeat(20_000));
        logNumbers(0, 5);
        hurryUntil(5, 1);

        assertThat(receiver.lines()).isEqualTo(numbers(0, 5));
    }

    private void hangUpOnLongLines() throws IOException {
        receiver.start((socket, kept) -> {
            try (socket) {
                BufferedReader lines = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
                for (String line = lines.readLine(); line != null && line.length() < 10_000; line = lines.readLine()) {
                    kept.write((line + "\n").getBytes(UTF_8));
                }
            }
        });
    }

    private void gelf(String... options) {
        configure(config -> config.appender(
                "a",
                "socket",
                it -> set(
                        it.set("host", "localhost").set("port", receiver.port()).set("layout", "gelf"), options)));
    }

    @Test
    void gelfOverTcpEndsEachMessageWithNul() throws IOException {
        receiver.start("tcp");
        gelf();
        log.info("a\0b");
        log.info("c");

        eventually(
                () -> assertThat(receiver.received()).singleElement().asString().matches("(\\{[^\0\n]*}\0){2}"));
    }

    @Test
    void gelfOverUdpSendsALongMessageInChunks() throws IOException {
        try (DatagramSocket graylog = new DatagramSocket(receiver.port(), InetAddress.getLoopbackAddress())) {
            graylog.setSoTimeout(60_000);
            graylog.setReceiveBufferSize(1 << 20);
            gelf("protocol=udp");
            log.info("é".repeat(35_000));
            ByteArrayOutputStream whole = new ByteArrayOutputStream();
            Set<Long> ids = new HashSet<>();
            for (int index = 0; index < 9; index++) {
                DatagramPacket packet = new DatagramPacket(new byte[8192], 8192);
                graylog.receive(packet);
                ByteBuffer chunk = ByteBuffer.wrap(packet.getData());
                ids.add(chunk.getLong(2));
                assertThat(new int[] {chunk.getShort(0), chunk.get(10), chunk.get(11)})
                        .containsExactly(0x1e0f, index, 9);
                whole.write(packet.getData(), 12, packet.getLength() - 12);
            }

            assertThat(ids).hasSize(1);
            assertThat(StrictJson.parse(whole.toString(UTF_8)).get("short_message"))
                    .hasToString('"' + "é".repeat(35_000) + '"');
        }
    }
}
