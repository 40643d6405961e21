package io.plop.internal.plugin.jdbc;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Locale;

/** The databases that differ from the standard in a way that matters here, with the types that {@code create-table} uses. */
enum Database {
    POSTGRESQL("TIMESTAMP WITH TIME ZONE", "TEXT", "TEXT"),
    H2("TIMESTAMP WITH TIME ZONE", "VARCHAR", "VARCHAR"),
    MYSQL("DATETIME(3)", "MEDIUMTEXT", "MEDIUMTEXT"),
    SQL_SERVER("DATETIMEOFFSET", "NVARCHAR(MAX)", "NVARCHAR(MAX)"),
    ORACLE("TIMESTAMP WITH TIME ZONE", "VARCHAR2(4000)", "CLOB"),
    SQLITE("TIMESTAMP", "TEXT", "TEXT"),
    OTHER("TIMESTAMP", "VARCHAR(4000)", "VARCHAR(4000)");

    final String timeType;
    final String textType;

    /** For a message or a stack trace. */
    final String longTextType;

    Database(String timeType, String textType, String longTextType) {
        this.timeType = timeType;
        this.textType = textType;
        this.longTextType = longTextType;
    }

    static Database of(DatabaseMetaData about) throws SQLException {
        return switch (about.getDatabaseProductName()) {
            case "PostgreSQL" -> POSTGRESQL;
            case "H2" -> H2;
            case "MySQL", "MariaDB" -> MYSQL;
            case "Microsoft SQL Server" -> SQL_SERVER;
            case "Oracle" -> ORACLE;
            case "SQLite" -> SQLITE;
            default -> OTHER;
        };
    }

    /** A MySQL server's own default may be Latin-1, or a UTF-8 without emoji. */
    String tableOptions() {
        return this == MYSQL ? " DEFAULT CHARACTER SET utf8mb4" : "";
    }

    /** The same name in quotes, so that a reserved word such as {@code level} or {@code order} can be one. */
    static String quoted(String name, DatabaseMetaData about) throws SQLException {
        // Any other name is in quotes already, or is not reserved and has its case folded by rules of the database's
        // own.
        if (!name.matches("\\w+")) {
            return name;
        }
        String quote = about.getIdentifierQuoteString().strip();
        String stored = about.storesUpperCaseIdentifiers()
                ? name.toUpperCase(Locale.ROOT)
                : about.storesLowerCaseIdentifiers() ? name.toLowerCase(Locale.ROOT) : name;
        return quote + stored + quote;
    }
}
