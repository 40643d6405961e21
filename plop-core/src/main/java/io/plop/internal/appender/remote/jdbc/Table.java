package io.plop.internal.appender.remote.jdbc;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.appender.remote.RemoteOptions;
import io.plop.internal.config.SectionOptions;
import io.plop.internal.layout.pattern.PatternLayout;
import io.plop.internal.layout.pattern.PatternStyle;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.support.text.LineBreaks;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The statement, and the pattern for each of its parameters. */
final class Table {
    private static final String NAME = "(?:[\\p{L}_][\\p{L}\\d_$]*|\"[^\"]+\"|`[^`]+`)";
    private static final Pattern MESSAGE = Pattern.compile("%[-.\\d]*(?:m|msg|message)\\b");
    private static final Pattern DATE_ALONE = Pattern.compile("%(?:d|date)(?:\\{[^}]*})?");

    /** log4php's table. */
    private static final List<String> USUAL_COLUMNS =
            List.of("timestamp", "logger", "level", "message", "thread", "file", "line");

    private static final List<String> USUAL_PATTERNS =
            List.of("%date", "%logger", "%level", "%message", "%thread", "%file", "%line");

    private final String name;
    private final String ownSql;
    private final boolean creates;
    private final ZoneId zone;
    private final Map<String, String> patterns = new LinkedHashMap<>();
    private final Map<String, Layout> layouts = new LinkedHashMap<>();

    Table(RemoteOptions setup) {
        SectionOptions options = setup.options();
        name = options.get("table", String.class, "log4php_log").strip();
        if (!name.matches(NAME + "(?:\\." + NAME + "){0,2}")) {
            options.reject("table", "is not the name of a table");
        }
        ownSql = options.get("insert-sql", String.class, "")
                .replace("__TABLE__", name)
                .strip();
        creates = options.get("create-table", Boolean.class, false);
        if (creates && !ownSql.isEmpty()) {
            options.reject("create-table", "cannot know the columns of insert-sql; name them under 'columns'");
        }
        String key = readPatterns(options);
        zone = Dialect.readZone(options);
        PatternStyle style = new PatternStyle(
                options.get("dialect", Dialect.class, Dialect.JAVA), LineBreaks.KEEP, "", zone, setup.surroundings());
        Consumer<String> refusal = reason -> options.reject(key, reason);
        patterns.forEach(
                (column, pattern) -> layouts.put(column, PatternLayout.fragment(pattern, style, false, refusal)));
        // As in every layout an exception is printed: with the message, unless it has a column.
        if (layouts.values().stream()
                .noneMatch(layout -> layout instanceof PatternLayout own && own.printsThrowable())) {
            patterns.entrySet().stream()
                    .filter(column -> MESSAGE.matcher(column.getValue()).find())
                    .findFirst()
                    .ifPresent(column -> layouts.put(
                            column.getKey(), PatternLayout.fragment(column.getValue(), style, true, reason -> {})));
        }
    }

    /** Returns the option that they came from. */
    private String readPatterns(Options options) {
        patterns.putAll(options.map("columns"));
        List<String> listed = options.list("insert-pattern", String.class);
        if (!patterns.isEmpty()) {
            if (!listed.isEmpty() || !ownSql.isEmpty()) {
                options.reject("columns", "cannot be combined with insert-sql or insert-pattern");
            }
            patterns.keySet().stream()
                    .filter(column -> !column.matches(NAME))
                    .forEach(column -> options.reject("columns", "'" + column + "' is not the name of a column"));
            return "columns";
        }
        List<String> values = listed.isEmpty() ? USUAL_PATTERNS : listed;
        long parameters = ownSql.isEmpty()
                ? USUAL_COLUMNS.size()
                : ownSql.replaceAll("'[^']*'", "").chars().filter(c -> c == '?').count();
        if (parameters != values.size()) {
            options.reject(
                    "insert-pattern",
                    "has " + values.size() + " patterns, but the statement has " + parameters + " parameters");
        }
        for (int i = 0; i < Math.min(parameters, values.size()); i++) {
            patterns.put(ownSql.isEmpty() ? USUAL_COLUMNS.get(i) : Integer.toString(i + 1), values.get(i));
        }
        return "insert-pattern";
    }

    /** By column, or by the parameter's number for a statement of the user's. */
    Map<String, Layout> layouts() {
        return layouts;
    }

    String insert() {
        return !ownSql.isEmpty()
                ? ownSql
                : "INSERT INTO " + name + " (" + columns() + ") VALUES ("
                        + String.join(", ", Collections.nCopies(patterns.size(), "?")) + ")";
    }

    private String columns() {
        return String.join(", ", patterns.keySet());
    }

    /** Asks the database what each parameter takes, having made the table if that is wanted. */
    List<Column> describe(Connection connection) throws SQLException {
        String product = connection.getMetaData().getDatabaseProductName();
        if (!ownSql.isEmpty()) {
            return describeParameters(connection, product);
        }
        try {
            return describeColumns(connection, product);
        } catch (SQLException missing) {
            if (!creates) {
                throw missing;
            }
            connection.rollback();
            try (Statement statement = connection.createStatement()) {
                statement.execute(definition(product));
                connection.commit();
            } catch (SQLException existsAfterAll) {
                // Then the first failure tells what is wrong with it.
                throw new SQLException(
                        missing.getMessage() + "; and it cannot be created: " + existsAfterAll.getMessage(),
                        existsAfterAll);
            }
            return describeColumns(connection, product);
        }
    }

    private List<Column> describeColumns(Connection connection, String product) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("SELECT " + columns() + " FROM " + name + " WHERE 1 = 0")) {
            ResultSetMetaData about = none.getMetaData();
            List<Column> columns = new ArrayList<>();
            for (String column : patterns.keySet()) {
                int at = columns.size() + 1;
                columns.add(new Column(column, about.getColumnType(at), about.getPrecision(at), zone, product));
            }
            return columns;
        }
    }

    private List<Column> describeParameters(Connection connection, String product) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(ownSql)) {
            List<Column> columns = new ArrayList<>();
            for (String number : patterns.keySet()) {
                int type = Types.VARCHAR;
                try {
                    type = statement.getParameterMetaData().getParameterType(columns.size() + 1);
                } catch (SQLException untold) {
                    // Some drivers do not know, and their databases convert text. A missing table is another matter.
                    if (String.valueOf(untold.getSQLState()).startsWith("42")) {
                        throw untold;
                    }
                }
                columns.add(new Column(number, type, 0, zone, product));
            }
            return columns;
        }
    }

    private String definition(String product) {
        List<String> types = switch (product) {
            case "PostgreSQL" -> List.of("TIMESTAMP WITH TIME ZONE", "TEXT");
            case "H2" -> List.of("TIMESTAMP WITH TIME ZONE", "VARCHAR");
            case "MySQL", "MariaDB" -> List.of("DATETIME(3)", "MEDIUMTEXT");
            case "Microsoft SQL Server" -> List.of("DATETIME2", "NVARCHAR(MAX)");
            default -> List.of("TIMESTAMP", "VARCHAR(4000)");
        };
        return patterns.entrySet().stream()
                .map(column -> column.getKey() + " "
                        + types.get(DATE_ALONE.matcher(column.getValue()).matches() ? 0 : 1))
                .collect(Collectors.joining(", ", "CREATE TABLE " + name + " (", ")"));
    }
}
