package io.plop;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Receiver;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JdbcPostgresTest extends JdbcContract {
    private static final int PORT = Receiver.freePort();

    @TempDir
    static Path data;

    private static EmbeddedPostgres postgres;

    @BeforeAll
    static void start() throws IOException {
        postgres = EmbeddedPostgres.builder()
                .setPort(PORT)
                .setDataDirectory(data.resolve("data"))
                .setCleanDataDirectory(false)
                .setPGStartupWait(Duration.ofMinutes(1))
                .setOutputRedirector(ProcessBuilder.Redirect.DISCARD)
                .setErrorRedirector(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    @AfterAll
    static void stop() throws IOException {
        postgres.close();
    }

    @Override
    String url() {
        return "jdbc:postgresql://localhost:" + PORT + "/postgres";
    }

    @Override
    void stopDatabase() throws IOException {
        stop();
    }

    @Override
    void startDatabase() throws IOException {
        start();
    }

    @Test
    void log4phpsNamesAndTableWork() throws SQLException {
        sql(
                "CREATE TABLE log4php_log (timestamp TIMESTAMP, logger VARCHAR(256), level VARCHAR(32), message VARCHAR(4000), thread INTEGER, file VARCHAR(255), line VARCHAR(10))");
        configure("""
                log4php.rootLogger = info, a
                log4php.appender.a = LoggerAppenderPDO
                log4php.appender.a.dsn = "pgsql:host=localhost;port=%d;dbname=postgres"
                log4php.appender.a.user = postgres
                log4php.appender.a.password = hunter2
                """.formatted(PORT));
        log.info("m");
        engine.flush();

        assertThat(sql("SELECT logger, level, message, thread FROM log4php_log"))
                .containsExactly(
                        "com.acme.Shop|INFO|m|" + ProcessHandle.current().pid());
    }

    @Test
    void aServerThatFallsSilentDuringTheLoginIsGivenUp() throws IOException {
        try (Receiver silent = new Receiver()) {
            silent.start((socket, kept) -> socket.getOutputStream().write('N'));
            jdbc("url=jdbc:postgresql://localhost:" + silent.port() + "/logs", "timeout=1s", "queue.drain-timeout=0ms");
            log.info("m");

            errWith("timed out");
        }
    }
}
