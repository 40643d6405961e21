package io.plop;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

/** What the jdbc appender does with any database. */
abstract class JdbcContract extends Rig {

    abstract String url();

    abstract void stopDatabase() throws Exception;

    abstract void startDatabase() throws Exception;

    /** Runs a statement, and gives each row as its values joined by bars. */
    final List<String> sql(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url(), "postgres", "hunter2");
                Statement statement = connection.createStatement()) {
            List<String> rows = new ArrayList<>();
            if (statement.execute(sql)) {
                try (ResultSet results = statement.getResultSet()) {
                    while (results.next()) {
                        StringJoiner row = new StringJoiner("|");
                        for (int i = 1; i <= results.getMetaData().getColumnCount(); i++) {
                            row.add(results.getString(i));
                        }
                        rows.add(row.toString().replace(System.lineSeparator(), "\n"));
                    }
                }
            }
            return rows;
        }
    }

    final void jdbc(String... options) {
        configure(config -> config.appender(
                "a",
                "jdbc",
                it -> set(it.set("url", url()).set("username", "postgres").set("password", "hunter2"), options)));
    }

    @BeforeEach
    final void dropTables() throws SQLException {
        sql("DROP TABLE IF EXISTS log4php_log, events");
    }

    @Test
    void itMakesAndFillsLog4phpsTable() throws SQLException {
        jdbc("create-table=true");
        log.error("Zoë's '); DROP TABLE log4php_log; --", new IllegalStateException("why"));
        engine.flush();

        assertThat(
                        sql(
                                "SELECT logger, level, thread, file, message FROM log4php_log WHERE timestamp = TIMESTAMP WITH TIME ZONE '2024-07-04 03:05:09.007+00' AND line <> ''"))
                .singleElement()
                .asString()
                .startsWith(
                        "com.acme.Shop|ERROR|" + Thread.currentThread().getName()
                                + "|JdbcContract.java|Zoë's '); DROP TABLE log4php_log; --\njava.lang.IllegalStateException: why\n\tat ");
    }

    @Test
    void columnsComeFromPatternsAndTakeTheirTypes() throws SQLException {
        sql("CREATE TABLE events (logged TIMESTAMP, user_id INTEGER, id UUID, text VARCHAR(100), error VARCHAR(4000))");
        jdbc(
                "table=events",
                "timezone=Europe/Berlin",
                "columns.logged=%date",
                "columns.user_id=%X{user}",
                "columns.id=%X{id}",
                "columns.text=%msg",
                "columns.error=%ex{0}");
        log.info("bare");
        MDC.put("user", "7");
        MDC.put("id", "00000000-0000-0000-0000-000000000001");
        log.info("full", new IOException("why"));
        engine.flush();

        assertThat(sql("SELECT * FROM events ORDER BY text"))
                .containsExactly(
                        "2024-07-04 05:05:09.007|null|null|bare|",
                        "2024-07-04 05:05:09.007|7|00000000-0000-0000-0000-000000000001|full|java.io.IOException: why");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "table=events;columns.text=%m",
                "insert-sql=INSERT INTO events (text) VALUES (?);insert-pattern=%m"
            })
    void noRowBlocksThoseBehindIt(String options) throws SQLException {
        sql("CREATE TABLE events (n SERIAL, text VARCHAR(60) CHECK (text <> 'refused'))");
        configure(config -> config.appender(
                        "a",
                        "jdbc",
                        it -> set(
                                it.set("url", url())
                                        .set("username", "postgres")
                                        .set("password", "hunter2")
                                        .set("fallback", "spare"),
                                options.split(";", -1)))
                .appender("spare", "file", it -> set(it, "file=~spare.log")));
        Stream.of("first", "😀".repeat(5000), "a\0b", "refused", "last").forEach(log::info);
        engine.flush();

        assertThat(sql("SELECT text FROM events ORDER BY n"))
                .map(text -> text.replaceAll("(😀)+", "😀"))
                .containsExactly("first", "😀...[truncated]", "a\\u0000b", "last");
        assertThat(List.of(tally().written(), tally().failed())).containsExactly(4L, 1L);
        assertThat(read("spare.log")).isEqualTo("INFO - refused\n");
    }

    @Test
    void aDatabaseThatStopsInMidStreamGetsEveryEventAfterARestartOfBoth() throws Exception {
        sql("CREATE TABLE events (n SERIAL, text VARCHAR(10))");
        String[] options = {"table=events", "columns.text=%m", "delivery=journaled", "journal=~j"};
        jdbc(options);
        logNumbers(0, 1000);
        eventually(() -> assertThat(tally().written()).isPositive());
        logNumbers(1000, 5000);
        stopDatabase();
        try {
            logNumbers(5000, 6000);
            errWith("cannot deliver");
            engine.shutdown();
            jdbc(options);
            logNumbers(6000, 7000);
        } finally {
            startDatabase();
        }

        eventually(() -> assertThat(tally().written()).isEqualTo(7000));
        assertThat(sql("SELECT text FROM events ORDER BY n").stream().distinct())
                .isEqualTo(numbers(0, 7000));
    }

    @Test
    void aMissingTableIsWaitedFor() throws SQLException {
        jdbc("table=events", "columns.text=%m");
        log.info("held");
        errWith("cannot deliver");
        sql("CREATE TABLE events (text VARCHAR(10))");

        eventually(() -> assertThat(sql("SELECT text FROM events")).containsExactly("held"));
    }
}
