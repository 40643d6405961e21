package io.plop.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.sun.net.httpserver.HttpServer;
import com.zaxxer.hikari.HikariDataSource;
import io.opentelemetry.sdk.logs.LogRecordProcessor;
import io.plop.Logger;
import io.plop.Plop;
import io.plop.spring.internal.actuator.PasswordsAutoConfiguration;
import io.plop.spring.internal.otel.ExportAutoConfiguration;
import io.plop.testing.Certificates;
import io.plop.testing.Receiver;
import io.plop.testing.Rig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URL;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.actuate.endpoint.Show;
import org.springframework.boot.actuate.env.EnvironmentEndpoint;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.opentelemetry.autoconfigure.OpenTelemetrySdkAutoConfiguration;
import org.springframework.boot.opentelemetry.autoconfigure.logging.OpenTelemetryLoggingAutoConfiguration;
import org.springframework.boot.opentelemetry.autoconfigure.logging.otlp.OtlpLoggingAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.json.JsonMapper;

/** What remote appenders take from a Spring application. */
class RemoteTest extends BootRig {
    private static final String URL = "jdbc:h2:mem:remote;DB_CLOSE_DELAY=-1";
    private static final String JDBC = "plop.appenders.db: {type: jdbc, table: events, columns: {text: '%m'}}\n";

    private final JdbcTemplate outside = new JdbcTemplate(new DriverManagerDataSource(URL));

    @Configuration(proxyBeanMethods = false)
    static class Database {
        @Bean
        HikariDataSource pool() {
            HikariDataSource pool = new HikariDataSource();
            pool.setJdbcUrl(URL);
            return pool;
        }

        /** As a migration would, after logging has begun. */
        @Bean
        AutoCloseable schema(DataSource pool, Logger log) {
            log.info("before the table");
            new JdbcTemplate(pool).execute("DROP TABLE IF EXISTS events; CREATE TABLE events (text VARCHAR)");
            return () -> log.info("closing");
        }
    }

    @Test
    void jdbcUsesThePoolFromStartToCloseOutsideTransactions() {
        ConfigurableApplicationContext context =
                start(JDBC + "logging.level: {com.zaxxer: debug, org.springframework.jdbc: debug}", Database.class);
        new TransactionTemplate(new JdbcTransactionManager(context.getBean(DataSource.class)))
                .executeWithoutResult(transaction -> {
                    log("a").error("rolled back");
                    Plop.flush();
                    transaction.setRollbackOnly();
                });
        context.close();
        Plop.shutdown();
        assertThat(output.getErr()).isEmpty();

        assertThat(outside.queryForList("SELECT text FROM events", String.class))
                .containsSubsequence("before the table", "rolled back", "closing");
    }

    @Test
    void aMissingDataSourceFailsTheStart() {
        assertThatThrownBy(() -> start(JDBC))
                .hasMessageContaining("plop.appenders.db (application.yml:1)")
                .hasMessageContaining("needs a javax.sql.DataSource bean");
    }

    @Test
    void tlsTakesAnSslBundle() throws Exception {
        Certificates own = Certificates.forHost("localhost", folder);
        String yaml = """
                spring.ssl.bundle.pem.logs.truststore.certificate: "file:${folder}/localhost.pem"
                plop.appenders.net: {type: socket, host: localhost, port: %d, protocol: tls, ssl.bundle: %s}
                """;
        try (Receiver receiver = new Receiver()) {
            receiver.startTls(own.context(), false);
            assertThatThrownBy(() -> start(yaml.formatted(receiver.port(), "log")))
                    .hasMessageContaining("did you mean 'logs'?");
            start(yaml.formatted(receiver.port(), "logs"));
            log("a").info("m");
            Plop.flush();

            Rig.eventually(() -> assertThat(receiver.lines()).contains("INFO - m"));
        }
    }

    @Test
    void mailTakesSpringsServerAndLogin() throws Exception {
        int port = Receiver.freePort();
        GreenMail server = new GreenMail(new ServerSetup(port, "127.0.0.1", "smtp"));
        server.start();
        try {
            server.setUser("shop@example.com", "shop", "hunter2");
            start("""
                    spring.application.name: shop
                    spring.mail: {host: localhost, port: %d, username: shop, password: hunter2, properties: {mail.smtp.from: bounce@example.com}}
                    plop.appenders.alert: {type: mail-event, from: shop@example.com, to: [ops@example.com]}
                    """.formatted(port));
            log("a").error("m");
            Plop.flush();

            assertThat(server.getReceivedMessages()[0].getSubject()).isEqualTo("shop: ERROR m");
            assertThat(server.getReceivedMessages()[0].getHeader("Return-Path"))
                    .containsExactly("<bounce@example.com>");
        } finally {
            server.stop();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration({
        OpenTelemetrySdkAutoConfiguration.class,
        OpenTelemetryLoggingAutoConfiguration.class,
        OtlpLoggingAutoConfiguration.class,
        ExportAutoConfiguration.class
    })
    static class Otlp {}

    @Test
    void bootsOtlpExportGetsEventsAlsoAfterARefusal() throws IOException {
        List<String> taken = new CopyOnWriteArrayList<>();
        AtomicInteger requests = new AtomicInteger();
        HttpServer collector = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        collector.createContext("/", exchange -> {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            boolean refuses = requests.incrementAndGet() == 1;
            taken.add(refuses ? "" : body);
            exchange.sendResponseHeaders(refuses ? 500 : 200, -1);
            exchange.close();
        });
        collector.start();
        try {
            ConfigurableApplicationContext context =
                    start("""
                    management.opentelemetry.logging.export.otlp.endpoint: http://127.0.0.1:%d/v1/logs
                    plop.appenders.otel.type: opentelemetry
                    """.formatted(collector.getAddress().getPort()), Otlp.class);
            log("a").info("first event");
            Rig.eventually(() -> assertThat(taken.toString()).contains("first event"));
            log("a").info("last event");
            context.close();

            assertThat(taken.toString()).contains("last event");
        } finally {
            collector.stop(0);
        }
    }

    @Test
    void anSdkWithoutAnExporterStopsTheStart() {
        assertThatThrownBy(() -> start("plop.appenders.otel.type: opentelemetry", Otlp.class))
                .hasMessageContaining("set management.opentelemetry.logging.export.otlp.endpoint");
    }

    static class OwnProcessor {
        final List<String> seen = new CopyOnWriteArrayList<>();

        @Bean
        LogRecordProcessor processor() {
            return (context, record) -> seen.add(String.valueOf(record.getBodyValue()));
        }
    }

    @Test
    void noExporterIsNeededWithAProcessorOfOnesOwnOrWithTheExportOff() {
        ConfigurableApplicationContext context =
                start("plop.appenders.otel.type: opentelemetry", OwnProcessor.class, Otlp.class);
        List<String> seen = context.getBean(OwnProcessor.class).seen;
        log("a").info("processed");
        context.close();
        start("{plop.appenders.otel.type: opentelemetry, management.logging.export.enabled: false}", Otlp.class);

        assertThat(seen.toString()).contains("processed");
        assertThat(output.getErr()).isEmpty();
    }

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(PasswordsAutoConfiguration.class)
    static class Endpoints {}

    @Test
    void theEnvEndpointHidesPasswords() {
        ConfigurableApplicationContext context = start("""
                plop.root.appenders: [console]
                plop.appenders:
                  db: {type: jdbc, url: "jdbc:h2:mem:x;PASSWORD=hunter2", password: hunter2}
                  bus: {type: kafka, topic: logs, bootstrap-servers: "localhost:1", properties: {sasl.jaas.config: "x required key=hunter2;"}}
                """, Endpoints.class);
        List<SanitizingFunction> hiding = List.of(context.getBean(SanitizingFunction.class));
        Object shown = new EnvironmentEndpoint(context.getEnvironment(), hiding, Show.ALWAYS).environment("plop.*");

        assertThat(JsonMapper.shared().writeValueAsString(shown))
                .contains("jdbc:h2:mem:x;PASSWORD=******")
                .doesNotContain("hunter2");
    }
}
