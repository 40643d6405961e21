package io.plop.internal.plugin.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import io.plop.testing.Receiver;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

@EnabledIf(value = "installed", disabledReason = "PostgreSQL's pg_ctl and postgres are not on the PATH")
@Tag("slow")
class JdbcPostgresTest extends JdbcContract {
    private static PostgresServer postgres;

    static boolean installed() {
        return PostgresServer.installed().isPresent();
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException, InterruptedException {
        postgres = new PostgresServer(PostgresServer.installed().orElseThrow(), folder);
        postgres.start();
    }

    @AfterAll
    static void stop() throws IOException, InterruptedException {
        postgres.stop();
    }

    @Override
    String url() {
        return "jdbc:postgresql://localhost:" + postgres.port + "/postgres";
    }

    @Override
    void stopDatabase() throws IOException, InterruptedException {
        postgres.stop();
    }

    @Override
    void startDatabase() throws IOException, InterruptedException {
        postgres.start();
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
                """.formatted(postgres.port));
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

    @Override
    String levelEnum() throws SQLException {
        sql("CREATE TYPE severity AS ENUM ('INFO', 'WARN')");
        return "severity";
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aConnectionThatTurnsReadOnlyIsReplaced(boolean pooled) throws SQLException {
        sql("CREATE TABLE events (text TEXT)");
        // As after a failover, it is this one session that can write no more.
        String[] options = {
            "insert-sql=INSERT INTO events (text) SELECT ? WHERE set_config('default_transaction_read_only', 'on', false) = 'on'",
            "insert-pattern=%m"
        };
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(url());
            pool.setUsername("postgres");
            pool.setMaximumPoolSize(1);
            if (pooled) {
                configure(config -> config.appender("a", "jdbc", it -> set(it.set("data-source", pool), options)));
            } else {
                jdbc(options);
            }
            log.info("before");
            engine.flush();
            log.info("after");

            eventually(() -> assertThat(sql("SELECT text FROM events")).containsExactly("before", "after"));
            errWith("read-only transaction");
        }
    }

    @Test
    void aLimitThatIsNoColumnsSizeCutsNoLaterRow() throws SQLException {
        sql(
                "CREATE TABLE events (n SERIAL, name TEXT, text TEXT, both_of VARCHAR(30) GENERATED ALWAYS AS (name || text) STORED)");
        jdbc("table=events", "columns.name=%X{name}", "columns.text=%m");
        MDC.put("name", "n".repeat(14));
        log.info("a".repeat(20));
        MDC.put("name", "n");
        log.info("b".repeat(20));
        engine.flush();

        assertThat(sql("SELECT length(name), length(text) FROM events ORDER BY n"))
                .containsExactly("14|16", "1|20");
    }
}
