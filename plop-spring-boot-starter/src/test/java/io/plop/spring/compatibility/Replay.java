package io.plop.spring.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.logs.SdkLoggerProvider;
import io.opentelemetry.sdk.logs.data.LogRecordData;
import io.plop.Appender;
import io.plop.Event;
import io.plop.Plop;
import io.plop.testing.Receiver;
import jakarta.mail.internet.MimeMessage;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.TreeMap;

/** Starts a sample's appender on its journal with a destination that works, and tells what arrived there. */
final class Replay {
    private final SampleJournal sample;
    private final Path folder;
    private final StringWriter arrived = new StringWriter();
    private final PrintWriter out = new PrintWriter(arrived);

    private Replay(SampleJournal sample, Path folder) {
        this.sample = sample;
        this.folder = folder;
    }

    static String of(SampleJournal sample, Path folder) throws Exception {
        Replay replay = new Replay(sample, folder);
        switch (sample) {
            case TEXT, GAP, LARGE, WRAPPED, BEGUN -> replay.toFile();
            case EVENT -> replay.run((Appender) replay::print, Map.of());
            case SOCKET, SYSLOG -> replay.toSocket();
            case JDBC, JDBC_STATEMENT -> replay.toDatabase();
            case MAIL, MAIL_EVENT -> replay.toMailServer();
            case KAFKA -> replay.toBroker();
            case OPENTELEMETRY -> replay.toSdk();
        }
        return replay.arrived.toString();
    }

    private void run(Object type, Map<String, ?> destination) {
        try {
            sample.start(folder, type, destination);
            Plop.flush();
        } finally {
            Plop.shutdown();
        }
    }

    private void toFile() throws Exception {
        run("file", Map.of());
        out.print(Files.readString(folder.resolve(SampleJournal.LOG)));
    }

    private void print(Event event) {
        out.printf(
                "%s %s [%s] %s: %s%n",
                event.time(), event.level(), event.threadName(), event.loggerName(), event.message());
        out.printf("markers=%s mdc=%s ndc=%s caller=%s%n", event.markers(), event.mdc(), event.ndc(), event.caller());
        event.fields()
                .forEach((name, value) -> out.printf(
                        "%s=%s%s%n",
                        name, value, value == null ? "" : " " + value.getClass().getSimpleName()));
        Throwable thrown = event.throwable();
        if (thrown != null) {
            thrown.printStackTrace(out);
        }
    }

    private void toSocket() throws Exception {
        // The few bytes wait in the system's buffers, and a last connection of our own marks the end.
        try (ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            run(sample.type(), Map.of("host", "127.0.0.1", "port", server.getLocalPort()));
            try (Socket last = new Socket(server.getInetAddress(), server.getLocalPort())) {
                while (true) {
                    try (Socket socket = server.accept()) {
                        if (socket.getPort() == last.getLocalPort()) {
                            return;
                        }
                        socket.setSoTimeout(10_000);
                        out.print(new String(socket.getInputStream().readAllBytes(), UTF_8));
                    }
                }
            }
        }
    }

    private void toDatabase() throws Exception {
        String url = "jdbc:h2:mem:released";
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE log (id IDENTITY, at TIMESTAMP(9) WITH TIME ZONE, level VARCHAR,"
                    + " amount INT, message VARCHAR)");
            run("jdbc", Map.of("url", url));
            try (ResultSet rows = statement.executeQuery("SELECT * FROM log ORDER BY id")) {
                while (rows.next()) {
                    OffsetDateTime at = rows.getObject("at", OffsetDateTime.class);
                    out.printf(
                            "%s | %s | %s | %s%n",
                            at == null ? null : at.toInstant(),
                            rows.getString("level"),
                            rows.getObject("amount"),
                            rows.getString("message"));
                }
            }
        }
    }

    private void toMailServer() throws Exception {
        int port = Receiver.freePort();
        GreenMail server = new GreenMail(new ServerSetup(port, "127.0.0.1", "smtp"));
        server.start();
        try {
            run(sample.type(), Map.of("host", "127.0.0.1", "port", port));
            for (MimeMessage mail : server.getReceivedMessages()) {
                out.printf("Subject: %s%n%s%n", mail.getSubject(), mail.getContent());
            }
        } finally {
            server.stop();
        }
    }

    private void toBroker() throws Exception {
        try (Receiver receiver = new Receiver()) {
            receiver.start(new OneTopicBroker("logs"));
            run("kafka", Map.of("bootstrap-servers", "127.0.0.1:" + receiver.port()));
            receiver.lines().forEach(out::println);
        }
    }

    private void toSdk() {
        try (OpenTelemetrySdk sdk = OpenTelemetrySdk.builder()
                .setLoggerProvider(SdkLoggerProvider.builder()
                        .addLogRecordProcessor((context, record) -> print(record.toLogRecordData()))
                        .build())
                .build()) {
            run("opentelemetry", Map.of("open-telemetry", sdk));
        }
    }

    private void print(LogRecordData record) {
        out.printf(
                "%s %s %s: %s%ntrace=%s-%s-%s%n",
                Instant.EPOCH.plusNanos(record.getTimestampEpochNanos()),
                record.getSeverity(),
                record.getInstrumentationScopeInfo().getName(),
                record.getBodyValue().asString(),
                record.getSpanContext().getTraceId(),
                record.getSpanContext().getSpanId(),
                record.getSpanContext().getTraceFlags().asHex());
        Map<String, String> attributes = new TreeMap<>();
        record.getAttributes().forEach((key, value) -> attributes.put(key.getKey(), key.getType() + " " + value));
        attributes.forEach((key, value) -> out.println(key + "=" + value));
    }
}
