package io.plop.internal.plugin.jdbc;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;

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
}
