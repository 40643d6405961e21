package io.plop.internal.plugin.jdbc;

import io.plop.internal.spi.remote.PendingRecord;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The statement as this database takes it, with a column for each parameter.
 *
 * @param canRollBack false for a table that keeps the rows of a failed batch, such as MyISAM's
 */
record Insert(String sql, List<Column> columns, boolean canRollBack) {

    /** The values of one event. */
    record Row(List<@Nullable String> values, long millis) {
        Row with(int index, String value) {
            List<@Nullable String> changed = new ArrayList<>(values);
            changed.set(index, value);
            return new Row(changed, millis);
        }

        /** To Oracle an empty text is null. */
        boolean lacksValue() {
            return values.contains(null) || values.contains("");
        }
    }

    Row rowOf(PendingRecord record) {
        List<@Nullable String> values = new ArrayList<>();
        columns.forEach(column -> values.add(column.valueOf(record.parts())));
        return new Row(values, record.millis());
    }

    /** Does not commit. */
    void execute(Connection connection, List<Row> rows, int timeoutSeconds) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (Row row : rows) {
                for (int i = 0; i < columns.size(); i++) {
                    columns.get(i).bind(statement, i + 1, row.values().get(i), row.millis());
                }
                statement.addBatch();
            }
            // H2 keeps a statement's timeout for the connection, which may be the application's.
            int before = statement.getQueryTimeout();
            statement.setQueryTimeout(timeoutSeconds);
            try {
                statement.executeBatch();
            } finally {
                if (!statement.isClosed()) {
                    statement.setQueryTimeout(before);
                }
            }
        } catch (SQLException failure) {
            // A batch's own message repeats the whole statement.
            throw Objects.requireNonNullElse(failure.getNextException(), failure);
        }
    }
}
