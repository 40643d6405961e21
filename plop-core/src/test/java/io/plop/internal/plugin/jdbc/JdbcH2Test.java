package io.plop.internal.plugin.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import io.plop.testing.Receiver;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import org.h2.tools.Server;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JdbcH2Test extends JdbcContract {
    private static final int PORT = Receiver.freePort();

    private static Server server;

    /** An outage closes this, because a server that is stopped may acknowledge a commit that it has just rolled back. */
    private static final Receiver RELAY = new Receiver();

    /** One for each test, as a transaction that was cut off may still hold its locks. */
    private final UUID database = UUID.randomUUID();

    @BeforeAll
    static void start() throws SQLException, IOException {
        System.setProperty("h2.bindAddress", "localhost");
        server = Server.createTcpServer("-tcpPort", Integer.toString(PORT), "-ifNotExists")
                .start();
        RELAY.forwardTo(PORT);
    }

    @AfterAll
    static void stop() throws IOException {
        RELAY.close();
        server.stop();
    }

    @Override
    String url() {
        return "jdbc:h2:tcp://localhost:" + RELAY.port() + "/mem:" + database + ";DB_CLOSE_DELAY=-1;MODE=PostgreSQL";
    }

    @Override
    void stopDatabase() throws IOException {
        RELAY.close();
    }

    @Override
    void startDatabase() throws IOException {
        RELAY.forwardTo(PORT);
    }

    private HikariDataSource logThroughAPoolOf(int size) throws SQLException {
        sql("CREATE TABLE events (text VARCHAR)");
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url());
        pool.setUsername("postgres");
        pool.setPassword("hunter2");
        pool.setMaximumPoolSize(size);
        configure(config -> config.appender(
                "a", "jdbc", it -> set(it.set("data-source", pool), "table=events", "columns.text=%m")));
        return pool;
    }

    @Test
    void thePoolsConnectionComesBackWithoutPlopsTimeout() throws SQLException {
        try (HikariDataSource pool = logThroughAPoolOf(1)) {
            log.info("one");
            hurryUntil(1, 0);

            try (Connection connection = pool.getConnection();
                    Statement statement = connection.createStatement()) {
                assertThat(statement.getQueryTimeout()).isZero();
            }
        }
    }

    @Test
    void eventsArriveWhileTheApplicationHoldsAllThatThePoolHasLeft() throws SQLException {
        try (HikariDataSource pool = logThroughAPoolOf(3);
                Connection first = pool.getConnection();
                Connection second = pool.getConnection()) {
            eventually(() -> assertThat(pool.getHikariPoolMXBean().getActiveConnections())
                    .isEqualTo(3));
            log.error("exhausted");
            engine.flush();

            assertThat(sql("SELECT text FROM events")).containsExactly("exhausted");
            assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isEqualTo(3);
            engine.shutdown();
            assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isEqualTo(2);
            assertThat(first.isValid(0) && second.isValid(0)).isTrue();
        }
    }

    @Test
    void aPoolOfOneGetsItsConnectionBackAndEventsWaitForIt() throws SQLException {
        try (HikariDataSource pool = logThroughAPoolOf(1)) {
            log.info("before");
            engine.flush();
            try (Connection only = pool.getConnection()) {
                log.info("valid: {}", only.isValid(0));
            }
            engine.shutdown();

            assertThat(sql("SELECT text FROM events")).containsExactly("before", "valid: true");
        }
    }

    @Test
    void noMessageShowsAPassword() {
        assertThat(mistakes(() -> jdbc("url=jdbc:sqlserver://me:hunter2@localhost/logs?password=hunter2&x=1")))
                .singleElement()
                .asString()
                .contains("add the dependency com.microsoft.sqlserver:mssql-jdbc")
                .doesNotContain("hunter2");
        // H2 repeats a malformed URL in its exception.
        appender("jdbc", "url=jdbc:h2:relative&PASSWORD=hunter2", "queue.drain-timeout=0ms");
        log.info("m");

        assertThat(errWith("cannot deliver") + counters().failure())
                .contains("PASSWORD=******")
                .doesNotContain("hunter2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "table=logs; DROP TABLE x|is not the name of a table",
                "columns.a b=%m|is not the name of a column",
                "columns.a=%nonsense|nonsense",
                "insert-pattern=%m|has 1 patterns, but the statement has 7 parameters",
                "url=localhost|is not a JDBC URL",
                "data-source=main|cannot be combined with url",
                "layout=simple|has no key 'layout'"
            })
    void refuses(String option, String why) {
        assertThat(mistakes(() -> jdbc(option))).singleElement().asString().contains(why);
    }
}
