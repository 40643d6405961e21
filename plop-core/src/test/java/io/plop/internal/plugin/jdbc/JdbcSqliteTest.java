package io.plop.internal.plugin.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JdbcSqliteTest extends Rig {

    private void start(String... options) {
        configure(config ->
                config.appender("a", "jdbc", it -> set(it.set("url", url()).set("create-table", true), options)));
    }

    private String url() {
        return "jdbc:sqlite:" + folder.resolve("logs.db");
    }

    private String sql(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url());
                Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return "";
            }
            try (ResultSet row = statement.getResultSet()) {
                return row.next() ? row.getString(1) : "";
            }
        }
    }

    @Test
    void itsTableHasUnboundedTextAndATimeThatSqlitesFunctionsRead() throws SQLException {
        start("timezone=Asia/Tokyo");
        log.info("é".repeat(100_000));
        engine.flush();

        assertThat(sql("SELECT strftime('%Y-%m-%d %H:%M:%f', timestamp) || '|' || length(message) FROM log4php_log"))
                .isEqualTo("2024-07-04 03:05:09.007|100000");
    }

    @Test
    void aStatedSizeCutsNothingAndARefusedRowBlocksNoOther() throws SQLException {
        sql("CREATE TABLE events (text VARCHAR(3) CHECK (text <> 'odd'))");
        start("table=events", "columns.text=%m");
        Stream.of("first", "odd", "last").forEach(log::info);
        engine.flush();

        assertThat(sql("SELECT group_concat(text) FROM events")).isEqualTo("first,last");
        assertThat(counters().failed()).isEqualTo(1);
    }

    @Test
    void aFileThatIsMovedAsideIsMadeAgain() throws Exception {
        start();
        log.info("before");
        engine.flush();
        Files.move(folder.resolve("logs.db"), folder.resolve("old.db"));
        log.info("after");

        eventually(() -> assertThat(counters().written()).isEqualTo(2));
        assertThat(sql("SELECT group_concat(message) FROM log4php_log")).isEqualTo("after");
    }
}
