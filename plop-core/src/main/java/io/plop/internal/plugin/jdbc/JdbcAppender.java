package io.plop.internal.plugin.jdbc;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;
import static io.plop.DeliveryException.Kind.REJECTED;
import static io.plop.DeliveryException.Kind.TEMPORARY;

import io.plop.DeliveryException;
import io.plop.Layout;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.remote.Failures;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteAppender;
import io.plop.internal.spi.remote.RemoteBatch;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.RemoteRecord;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Inserts each batch in one transaction. A row that the database refuses is shortened or given up, and blocks no other. */
final class JdbcAppender extends RemoteAppender {
    /** A column may be widened while the application runs. */
    private static final long DESCRIBE_AGAIN_MILLIS = 60_000;

    private static final long AWAIT_POOL_MILLIS = 100;

    private final Connections connections;
    private final Table table;
    private final Clock clock;
    private Database database = Database.OTHER;
    private @Nullable Insert described;
    private long describedAt;

    JdbcAppender(RemoteOptions setup) {
        super("jdbc", setup);
        connections = new Connections(setup, timeout, secrets);
        table = new Table(setup);
        clock = setup.clock();
    }

    @Override
    protected void describe(DetailedEvent event, int limit, RemoteRecord parts) throws IOException {
        for (Map.Entry<String, Layout> column : table.layouts().entrySet()) {
            parts.put(column.getKey(), renderLine(event, column.getValue(), limit));
        }
    }

    @Override
    public boolean isDestinationGone() {
        return connections.isDestroyed();
    }

    @Override
    public long onIdle() {
        return connections.reserve() ? Long.MAX_VALUE : AWAIT_POOL_MILLIS;
    }

    @Override
    public void send(List<PendingRecord> records, RemoteBatch batch) throws Exception {
        try {
            connections.use(connection -> insertAll(connection, records));
        } catch (SQLException failure) {
            // Another connection may lead to another server, and the table may differ there.
            connections.close();
            described = null;
            throw switch (SqlFault.of(failure, database)) {
                case SET_UP -> new DeliveryException(MISCONFIGURED, failure.toString(), failure, pauseAfter(failure));
                case TIMEOUT -> Failures.timeout(failure.toString());
                case PASSING, READ_ONLY -> new DeliveryException(TEMPORARY, failure.toString(), failure);
                default -> failure;
            };
        }
    }

    /** Oracle, for one, locks an account after ten of those. */
    private static Duration pauseAfter(SQLException failure) {
        return SqlFault.isRefusedLogin(failure) ? Failures.AFTER_REFUSED_LOGIN : Duration.ZERO;
    }

    private void insertAll(Connection connection, List<PendingRecord> records) throws SQLException, DeliveryException {
        Insert insert = describe(connection);
        if (insert.canRollBack()) {
            insert(connection, insert, records);
            return;
        }
        for (PendingRecord record : records) {
            insert(connection, insert, List.of(record));
        }
    }

    private void insert(Connection connection, Insert insert, List<PendingRecord> records)
            throws SQLException, DeliveryException {
        List<Insert.Row> rows = records.stream().map(insert::rowOf).toList();
        try {
            insert.execute(connection, rows, connections.seconds());
            connection.commit();
        } catch (SQLException failure) {
            SqlFault fault = SqlFault.of(failure, database);
            if (fault == SqlFault.READ_ONLY) {
                connections.discard(connection);
            }
            // Where no row lacks a value, it is most likely a column that the statement does not fill.
            if (!blamesRow(fault)
                    || (fault == SqlFault.NULL_VALUE && rows.stream().noneMatch(Insert.Row::lacksValue))) {
                throw failure;
            }
            boolean mayShorten = fault == SqlFault.TOO_LONG && rows.size() == 1 && insert.canRollBack();
            if (!mayShorten || !insertShortened(connection, insert, rows.get(0))) {
                throw new DeliveryException(REJECTED, failure.toString(), failure);
            }
        }
        records.forEach(PendingRecord::accept);
    }

    private Insert describe(Connection connection) throws SQLException {
        if (described == null || Math.abs(clock.millis() - describedAt) > DESCRIBE_AGAIN_MILLIS) {
            database = Database.of(connection.getMetaData());
            described = new Schema(table, connection, database).insert();
            describedAt = clock.millis();
        }
        return described;
    }

    private boolean insertShortened(Connection connection, Insert insert, Insert.Row row) throws SQLException {
        connection.rollback();
        Optional<Insert.Row> shorter =
                new RowShortener(insert.columns(), row, each -> wouldTake(connection, insert, each)).shorten();
        if (shorter.isPresent()) {
            insert.execute(connection, List.of(shorter.get()), connections.seconds());
            connection.commit();
        }
        return shorter.isPresent();
    }

    private boolean wouldTake(Connection connection, Insert insert, Insert.Row row) throws SQLException {
        try {
            insert.execute(connection, List.of(row), connections.seconds());
            return true;
        } catch (SQLException failure) {
            if (!blamesRow(SqlFault.of(failure, database))) {
                throw failure;
            }
            return false;
        } finally {
            connection.rollback();
        }
    }

    private static boolean blamesRow(SqlFault fault) {
        return fault == SqlFault.TOO_LONG || fault == SqlFault.NULL_VALUE || fault == SqlFault.OTHER_VALUE;
    }

    @Override
    public void close() {
        connections.close();
    }
}
