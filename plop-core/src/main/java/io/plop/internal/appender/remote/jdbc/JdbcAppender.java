package io.plop.internal.appender.remote.jdbc;

import io.plop.Appender;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.appender.remote.RemoteAppender;
import io.plop.internal.appender.remote.RemoteOptions;
import io.plop.internal.delivery.RemoteRecord;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.support.text.Buffer;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Inserts each batch in one transaction. A row that the database refuses is shortened or given up, and blocks no other. */
public final class JdbcAppender extends RemoteAppender {
    /** The classes of SQL state that blame a row: data, constraints, checks, limits and triggers. */
    private static final Set<String> ROW_FAULTS = Set.of("22", "23", "27", "44", "45", "54", "P0");

    private static final Set<String> TOO_LONG = Set.of("22001", "54000");
    private static final int SHORTEST_CUT = 8;

    private final Connections connections;
    private final Table table;
    private @Nullable List<Column> columns;

    private JdbcAppender(RemoteOptions setup) {
        super("jdbc", setup);
        connections = new Connections(setup, timeout, secrets);
        table = new Table(setup);
    }

    public static Appender from(Options options) {
        return new JdbcAppender(RemoteOptions.of(options));
    }

    @Override
    protected void describe(LogEvent event, int limit, RemoteRecord parts) throws IOException {
        for (Map.Entry<String, Layout> column : table.layouts().entrySet()) {
            Buffer value = render(event, column.getValue(), limit);
            value.stripLineBreaks(0);
            parts.put(column.getKey(), value);
        }
    }

    @Override
    public boolean hasEnded() {
        return connections.isTakenBack();
    }

    @Override
    protected void send(Batch batch) throws SQLException, IOException {
        try {
            connections.use(connection -> insertAll(connection, batch));
        } catch (SQLException failure) {
            // The table may be another when the database is back.
            columns = null;
            throw failure;
        }
    }

    private void insertAll(Connection connection, Batch batch) throws SQLException {
        if (columns == null) {
            columns = table.describe(connection);
        }
        if (tryInsert(connection, batch, batch.size(), Integer.MAX_VALUE) == null) {
            return;
        }
        while (batch.hasNext()) {
            int most = batch.start(batch.next() + 1) - batch.start(batch.next());
            SQLException fault = tryInsert(connection, batch, batch.next() + 1, Integer.MAX_VALUE);
            // The limit may be in bytes, or in a statement of the user's, where it cannot be asked for.
            while (fault != null && TOO_LONG.contains(String.valueOf(fault.getSQLState())) && most > SHORTEST_CUT) {
                most = most * 3 / 4;
                fault = tryInsert(connection, batch, batch.next() + 1, most);
            }
            if (fault != null) {
                batch.skip(secrets.withheldFrom(fault));
            }
        }
    }

    /** Returns what is wrong with one of the rows, and throws what is wrong with the database. */
    private @Nullable SQLException tryInsert(Connection connection, Batch batch, int until, int most)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(table.insert())) {
            statement.setQueryTimeout(connections.seconds());
            for (int i = batch.next(); i < until; i++) {
                RemoteRecord row = RemoteRecord.read(batch, i);
                int at = 1;
                for (Column column : Objects.requireNonNull(columns)) {
                    column.bind(statement, at++, row, batch.millis(i), most);
                }
                statement.addBatch();
            }
            statement.executeBatch();
            connection.commit();
            batch.done(until);
            return null;
        } catch (SQLException failure) {
            // A batch's own message repeats the whole statement.
            SQLException cause = Objects.requireNonNullElse(failure.getNextException(), failure);
            if (!blamesRow(cause)) {
                throw cause;
            }
            connection.rollback();
            return cause;
        }
    }

    private static boolean blamesRow(SQLException failure) {
        String state = failure.getSQLState();
        if (failure.getClass().getName().startsWith("org.sqlite.")) {
            // It has no states. Its codes for too big, a constraint and a wrong type:
            return Set.of(18, 19, 20).contains(failure.getErrorCode() & 0xFF);
        }
        if ("HY000".equals(state)) {
            // MySQL's codes for a character that the column cannot hold, and for a check.
            return failure.getErrorCode() == 1366 || failure.getErrorCode() == 3819;
        }
        return state != null && ROW_FAULTS.stream().anyMatch(state::startsWith);
    }

    @Override
    public void close() {
        connections.close();
    }
}
