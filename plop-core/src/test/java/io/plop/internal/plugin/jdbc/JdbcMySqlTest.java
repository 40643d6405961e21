package io.plop.internal.plugin.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
@EnabledIf(value = "installed", disabledReason = "mysqld is not on the PATH")
class JdbcMySqlTest extends JdbcContract {
    private static MySqlServer mysql;

    static boolean installed() {
        return MySqlServer.installed().isPresent();
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException, InterruptedException {
        mysql = new MySqlServer(MySqlServer.installed().orElseThrow(), folder);
        mysql.start();
    }

    @AfterAll
    static void stop() throws InterruptedException {
        mysql.stop();
    }

    @Override
    String url() {
        return mysql.url();
    }

    @Override
    void stopDatabase() throws InterruptedException {
        mysql.stop();
    }

    @Override
    void startDatabase() throws IOException {
        mysql.start();
    }

    @Override
    String eventTime() {
        return "'2024-07-04 03:05:09.007'";
    }

    @Override
    String type(String standard) {
        return switch (standard) {
            case "TIMESTAMP" -> "DATETIME(3)";
            case "TIMESTAMP WITH TIME ZONE" -> "TIMESTAMP";
            case "UUID" -> "CHAR(36)";
            case "VARCHAR(60)" -> standard + " CHARACTER SET utf8mb4";
            default -> standard;
        };
    }

    @Override
    String epochSeconds(String column) {
        return "UNIX_TIMESTAMP(" + column + ")";
    }

    @ParameterizedTest
    @ValueSource(strings = {"InnoDB", "MyISAM"})
    void textThatTheCharacterSetOrAPacketCannotHoldBlocksAndDoublesNoOther(String storage) throws SQLException {
        sql("CREATE TABLE events (n SERIAL, text LONGTEXT) ENGINE=" + storage);
        jdbc("table=events", "columns.text=%m");
        Stream.of("first", "日本", "middle", "x".repeat(700_000), "last").forEach(log::info);

        eventually(() ->
                assertThat(List.of(counters().written(), counters().failed())).containsExactly(3L, 2L));
        assertThat(sql("SELECT text FROM events ORDER BY n")).containsExactly("first", "middle", "last");
    }

    @Test
    void aLimitInBytesCutsOnlyWhatExceedsIt() throws SQLException {
        sql("CREATE TABLE events (n SERIAL, text TEXT) CHARACTER SET utf8mb4");
        jdbc("table=events", "columns.text=%m");
        Stream.of("é".repeat(40_000), "x".repeat(65_535)).forEach(log::info);

        eventually(() -> assertThat(sql("SELECT LENGTH(text) > 65500, RIGHT(text, 3) FROM events ORDER BY n"))
                .containsExactly("1|ed]", "1|xxx"));
    }

    @Test
    void aConnectionThatTurnsReadOnlyIsReplaced() throws SQLException {
        sql("CREATE TABLE events (text TEXT)");
        sql("SET GLOBAL TRANSACTION READ ONLY");
        try {
            jdbc("table=events", "columns.text=%m");
            log.info("held");
            errWith("will try again");
        } finally {
            sql("SET GLOBAL TRANSACTION READ WRITE");
        }

        eventually(() -> assertThat(sql("SELECT text FROM events")).containsExactly("held"));
    }

    @Test
    void aRefusedLoginIsTheSetUpsFault() throws SQLException {
        jdbc("create-table=true", "password=hunter3");
        log.info("held");
        assertThat(errWith("Access denied"))
                .contains("until its set-up is corrected")
                .doesNotContain("hunter3");
        jdbc("create-table=true");

        eventually(() -> assertThat(counters().written()).isEqualTo(1));
    }
}
