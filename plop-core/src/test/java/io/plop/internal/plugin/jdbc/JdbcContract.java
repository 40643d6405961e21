package io.plop.internal.plugin.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

/** What the jdbc appender does with any database. */
abstract class JdbcContract extends Rig {

    abstract String url();

    abstract void stopDatabase() throws Exception;

    abstract void startDatabase() throws Exception;

    /** The fake clock's time, as a literal. */
    String eventTime() {
        return "TIMESTAMP WITH TIME ZONE '2024-07-04 03:05:09.007+00'";
    }

    /** Its name for a type of the standard's. */
    String type(String standard) {
        return standard;
    }

    /** A new type with the values INFO and WARN. */
    String levelEnum() throws SQLException {
        return "ENUM('INFO', 'WARN')";
    }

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
        jdbc("create-table=true", "timezone=UTC");
        log.error("Zoë's '); DROP TABLE log4php_log; --", new IllegalStateException("why"));
        engine.flush();

        assertThat(sql("SELECT logger, level, thread, file, message FROM log4php_log WHERE line <> '' AND timestamp = "
                        + eventTime()))
                .singleElement()
                .asString()
                .startsWith(
                        "com.acme.Shop|ERROR|" + Thread.currentThread().getName()
                                + "|JdbcContract.java|Zoë's '); DROP TABLE log4php_log; --\njava.lang.IllegalStateException: why\n\tat ");
    }

    @Test
    void columnsComeFromPatternsAndTakeTheirTypes() throws SQLException {
        sql("CREATE TABLE events (logged " + type("TIMESTAMP") + ", user_id INTEGER, id " + type("UUID")
                + ", text VARCHAR(100), error VARCHAR(4000))");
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

        assertThat(sql("SELECT CAST(logged AS CHAR(23)), user_id, id, text, error FROM events ORDER BY text"))
                .containsExactly(
                        "2024-07-04 05:05:09.007|null|" + (type("UUID").equals("UUID") ? "null" : "") + "|bare|",
                        "2024-07-04 05:05:09.007|7|00000000-0000-0000-0000-000000000001|full|java.io.IOException: why");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "table=events;columns.text=%m",
                "insert-sql=INSERT INTO events (text) VALUES (?);insert-pattern=%m"
            })
    void noRowBlocksThoseBehindIt(String options) throws SQLException {
        sql("CREATE TABLE events (n SERIAL, text " + type("VARCHAR(60)") + " CHECK (text <> 'refused'))");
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
        assertThat(List.of(counters().written(), counters().failed())).containsExactly(4L, 1L);
        assertThat(read("spare.log")).isEqualTo("INFO - refused\n");
    }

    @Test
    void aDatabaseThatStopsInMidStreamGetsEveryEventAfterARestartOfBoth() throws Exception {
        sql("CREATE TABLE events (n SERIAL, text VARCHAR(10))");
        String[] options = {"table=events", "columns.text=%m", "delivery=journaled", "journal=~j"};
        jdbc(options);
        logNumbers(0, 1000);
        eventually(() -> assertThat(counters().written()).isPositive());
        logNumbers(1000, 5000);
        stopDatabase();
        try {
            logNumbers(5000, 6000);
            errWith("cannot deliver");
            engine.shutdown();
            // A drain that is inside the driver keeps the journal, and H2 takes seconds to give up connecting.
            eventually(() -> assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().equals("plop-drain-a")));
            jdbc(options);
            logNumbers(6000, 7000);
        } finally {
            startDatabase();
        }

        eventually(() -> assertThat(counters().written()).isEqualTo(7000));
        assertThat(sql("SELECT text FROM events ORDER BY n").stream().distinct())
                .isEqualTo(numbers(0, 7000));
    }

    @Test
    void aMissingTableIsWaitedFor() throws SQLException {
        jdbc("table=events", "columns.text=%m");
        log.info("held");
        errWith("cannot deliver until its set-up is corrected");
        sql("CREATE TABLE events (text VARCHAR(10))");
        engine.flush();

        eventually(() -> assertThat(sql("SELECT text FROM events")).containsExactly("held"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "table=events;columns.name=%logger;columns.text=%m",
                "insert-sql=INSERT INTO events (name, text) VALUES (?, ?);insert-pattern=%logger,%m",
                "insert-sql=INSERT INTO events (name, text) VALUES (LOWER(?), LOWER(?));insert-pattern=%logger,%m"
            })
    void aNarrowColumnCutsItsOwnValueAndNoOther(String options) throws SQLException {
        sql("CREATE TABLE events (name VARCHAR(8), text VARCHAR(1000))");
        jdbc(options.split(";", -1));
        log.info("x".repeat(900));
        log.info("y".repeat(900));
        engine.flush();

        assertThat(sql("SELECT * FROM events ORDER BY text"))
                .containsExactly("com.acme|" + "x".repeat(900), "com.acme|" + "y".repeat(900));
    }

    /** The hour from 2:00 came twice in Berlin that night. */
    @ParameterizedTest
    @CsvSource({
        "Asia/Tokyo,%date",
        "Europe/Berlin,%date{yyyy-MM-dd HH:mm:ss}",
        "UTC,'%date{yyyy-MM-dd HH:mm:ss,Asia/Tokyo}'"
    })
    void aTimezoneMovesNoInstant(String zone, String pattern) throws SQLException {
        sql("CREATE TABLE events (logged " + type("TIMESTAMP WITH TIME ZONE") + ")");
        jdbc("table=events", "timezone=" + zone, "columns.logged=" + pattern);
        clock.set("2024-10-27T01:30:00Z");
        log.info("m");
        engine.flush();

        assertThat(sql("SELECT " + epochSeconds("logged") + " FROM events"))
                .map(seconds -> new BigDecimal(seconds).longValueExact())
                .containsExactly(clock.instant().getEpochSecond());
    }

    String epochSeconds(String column) {
        return "EXTRACT(EPOCH FROM " + column + ")";
    }

    @Test
    void otherTypesTakeTheirTextAndAValueThatIsNoneOfThemBlocksNoOther() throws SQLException {
        sql("CREATE TABLE events (d DATE, t TIME, severity " + levelEnum()
                + ", total DECIMAL(5, 2), paid BOOLEAN, data JSON)");
        jdbc(
                "table=events",
                "timezone=Asia/Tokyo",
                "columns.d=%date{yyyy-MM-dd}",
                "columns.t=%date{HH:mm:ss}",
                "columns.severity=%level",
                "columns.total=%X{total}",
                "columns.paid=%X{paid}",
                "columns.data=%m");
        MDC.setContextMap(Map.of("total", "12.5", "paid", "true"));
        log.info("[1]");
        log.error("[2]");
        log.info("no JSON");
        log.warn("[3]");
        MDC.put("total", "123456");
        log.info("[4]");
        engine.flush();

        assertThat(sql("SELECT d, t, severity, total, data FROM events WHERE paid ORDER BY severity"))
                .containsExactly("2024-07-04|12:05:09|INFO|12.50|[1]", "2024-07-04|12:05:09|WARN|12.50|[3]");
        assertThat(counters().failed()).isEqualTo(3);
    }

    @Test
    void aTableThatItMakesTakesReservedWordsAndAnyText() throws SQLException {
        jdbc("table=events", "create-table=true", "columns.order=%level", "columns.user=%logger", "columns.message=%m");
        String text = "Zoë 日本 😀".repeat(10_000);
        log.info(text);
        engine.flush();

        assertThat(sql("SELECT * FROM events")).containsExactly("INFO|com.acme.Shop|" + text);
    }
}
