package io.plop.internal.plugin.jdbc;

import java.sql.Types;
import java.util.Locale;
import java.util.Set;

/** What a column's text must become. */
enum ColumnType {
    TEXT,
    /** A point in time, whatever the zone. */
    INSTANT,
    /** A date and a time of day. */
    TIMESTAMP,
    DATE,
    TIME,
    NUMBER,
    BOOLEAN,
    BINARY,
    /** Such as an enum, a UUID or JSON, which the database makes from text. */
    OTHER;

    /** Oracle's two and SQL Server's, which have numbers of their own. */
    private static final Set<Integer> ZONED = Set.of(Types.TIMESTAMP_WITH_TIMEZONE, -101, -102, -155);

    /** @param name the database's own name for the type, which often says more than JDBC's number */
    static ColumnType of(int type, String name, Database database) {
        String upper = name.toUpperCase(Locale.ROOT);
        if (database == Database.SQLITE) {
            return ofSqlite(upper);
        } else if (ZONED.contains(type)
                || upper.equals("TIMESTAMPTZ")
                || (database == Database.MYSQL && upper.equals("TIMESTAMP"))) {
            return INSTANT;
        } else if (upper.matches("JSON|ENUM|UUID|UNIQUEIDENTIFIER|YEAR|TIMETZ")) {
            // H2 would take a string as one JSON string.
            return database == Database.H2 && upper.equals("JSON") ? BINARY : OTHER;
        }
        ColumnType standard = ofStandard(type);
        // Its driver says that an enum is text, and that a bit string is a boolean.
        boolean disguised = standard == BOOLEAN || (standard == TEXT && !upper.matches("VARCHAR|TEXT|BPCHAR|NAME"));
        return database == Database.POSTGRESQL && disguised && !upper.startsWith("CHARACTER") ? OTHER : standard;
    }

    private static ColumnType ofStandard(int type) {
        return switch (type) {
            case Types.CHAR,
                    Types.VARCHAR,
                    Types.LONGVARCHAR,
                    Types.CLOB,
                    Types.NCHAR,
                    Types.NVARCHAR,
                    Types.LONGNVARCHAR,
                    Types.NCLOB -> TEXT;
            case Types.TINYINT,
                    Types.SMALLINT,
                    Types.INTEGER,
                    Types.BIGINT,
                    Types.NUMERIC,
                    Types.DECIMAL,
                    Types.REAL,
                    Types.FLOAT,
                    Types.DOUBLE -> NUMBER;
            case Types.TIMESTAMP -> TIMESTAMP;
            case Types.DATE -> DATE;
            case Types.TIME -> TIME;
            case Types.BOOLEAN, Types.BIT -> BOOLEAN;
            case Types.VARBINARY, Types.LONGVARBINARY, Types.BINARY, Types.BLOB -> BINARY;
            default -> OTHER;
        };
    }

    /** It stores any value in any column, and its date functions read text in UTC. */
    private static ColumnType ofSqlite(String name) {
        return switch (name) {
            case "TIMESTAMP", "DATETIME" -> INSTANT;
            case "DATE" -> DATE;
            default -> name.matches(".*(INT|REAL|FLOA|DOUB|DECIMAL).*") ? NUMBER : TEXT;
        };
    }
}
