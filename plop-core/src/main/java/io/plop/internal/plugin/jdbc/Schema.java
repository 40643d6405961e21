package io.plop.internal.plugin.jdbc;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Asks a database what each parameter takes, having made the table if that is wanted. */
final class Schema {
    private final Table table;
    private final Connection connection;
    private final Database database;

    Schema(Table table, Connection connection, Database database) {
        this.table = table;
        this.connection = connection;
        this.database = database;
    }

    Insert insert() throws SQLException {
        OwnStatement own = table.ownStatement();
        if (own != null) {
            List<Column> columns = parametersOf(own);
            return new Insert(own.sql(columns), columns, canRollBack(own.table()));
        }
        String name = String.join(".", quoted(table.nameParts()));
        List<String> names =
                quoted(table.sources().stream().map(Column.Source::part).toList());
        List<Column> columns;
        try {
            columns = describe(name, names, table.sources());
        } catch (SQLException missing) {
            create(name, names, missing);
            columns = describe(name, names, table.sources());
        }
        return new Insert(
                "INSERT INTO " + name + " (" + String.join(", ", names) + ") VALUES ("
                        + columns.stream().map(Column::placeholder).collect(Collectors.joining(", ")) + ")",
                columns,
                canRollBack(name));
    }

    private boolean canRollBack(String name) {
        if (database != Database.MYSQL) {
            return true;
        }
        try (Statement statement = connection.createStatement();
                ResultSet definition = statement.executeQuery("SHOW CREATE TABLE " + name)) {
            return !definition.next()
                    || !definition.getString(2).matches("(?is).*\\) ENGINE=(MyISAM|Aria|ARCHIVE|CSV|MEMORY)\\b.*");
        } catch (SQLException failure) {
            return true;
        }
    }

    /** The same names in quotes, so that a reserved word such as {@code level} or {@code order} can be one. */
    private List<String> quoted(List<String> names) throws SQLException {
        DatabaseMetaData about = connection.getMetaData();
        String quote = about.getIdentifierQuoteString().strip();
        List<String> quoted = new ArrayList<>();
        for (String name : names) {
            String stored = about.storesUpperCaseIdentifiers()
                    ? name.toUpperCase(Locale.ROOT)
                    : about.storesLowerCaseIdentifiers() ? name.toLowerCase(Locale.ROOT) : name;
            // Any other name is in quotes already, or is not reserved and has its case folded by the database.
            quoted.add(name.matches("\\w+") ? quote + stored + quote : name);
        }
        return quoted;
    }

    private void create(String name, List<String> names, SQLException missing) throws SQLException {
        if (!table.isToBeCreated()) {
            throw missing;
        }
        connection.rollback();
        StringJoiner definition = new StringJoiner(", ", "CREATE TABLE " + name + " (", ")" + database.tableOptions());
        for (int i = 0; i < names.size(); i++) {
            Column.Source source = table.sources().get(i);
            String text = table.isLong(source) ? database.longTextType : database.textType;
            definition.add(names.get(i) + " " + (source.isEventTime() ? database.timeType : text));
        }
        try (Statement statement = connection.createStatement()) {
            statement.execute(definition.toString());
            connection.commit();
        } catch (SQLException failure) {
            // If it exists after all, the first failure tells what is wrong with it.
            throw new SQLException(
                    missing.getMessage() + "; and it cannot be created: " + failure.getMessage(),
                    failure.getSQLState(),
                    failure.getErrorCode(),
                    failure);
        }
    }

    private List<Column> describe(String name, Collection<String> names, List<Column.Source> sources)
            throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery(
                        "SELECT " + String.join(", ", names) + " FROM " + name + " WHERE 1 = 0")) {
            ResultSetMetaData about = none.getMetaData();
            List<Column> columns = new ArrayList<>();
            for (int at = 1; at <= sources.size(); at++) {
                columns.add(new Column(
                        sources.get(at - 1),
                        database,
                        about.getColumnType(at),
                        String.valueOf(about.getColumnTypeName(at)),
                        about.getPrecision(at)));
            }
            return columns;
        }
    }

    /** A column knows its size, and most drivers know little of a parameter. */
    private List<Column> parametersOf(OwnStatement own) throws SQLException {
        List<Integer> plain = List.copyOf(own.columns().keySet());
        List<Column> described = List.of();
        try {
            if (!plain.isEmpty()) {
                described = describe(
                        own.table(),
                        own.columns().values(),
                        plain.stream().map(table.sources()::get).toList());
            }
        } catch (SQLException mayOnlyInsert) {
            connection.rollback();
        }
        try (PreparedStatement statement = connection.prepareStatement(own.sql())) {
            List<Column> columns = new ArrayList<>();
            for (int i = 0; i < table.sources().size(); i++) {
                boolean known = !described.isEmpty() && plain.contains(i);
                columns.add(known ? described.get(plain.indexOf(i)) : parameter(statement, i));
            }
            return columns;
        }
    }

    private Column parameter(PreparedStatement statement, int index) throws SQLException {
        Column.Source source = table.sources().get(index);
        try {
            ParameterMetaData about = statement.getParameterMetaData();
            return new Column(
                    source,
                    database,
                    about.getParameterType(index + 1),
                    String.valueOf(about.getParameterTypeName(index + 1)),
                    0);
        } catch (SQLException failure) {
            // Some drivers do not know, and their databases convert text. A missing table is another matter.
            if (String.valueOf(failure.getSQLState()).startsWith("42")) {
                throw failure;
            }
            return new Column(source, database, Types.VARCHAR, "VARCHAR", 0);
        }
    }
}
