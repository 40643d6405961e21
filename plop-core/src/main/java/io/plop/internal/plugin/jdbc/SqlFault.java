package io.plop.internal.plugin.jdbc;

import java.sql.SQLException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTransientException;
import java.util.Objects;
import java.util.Set;

/** What a database's error means for the rows. A vendor's code comes first, as several give states of their own or none. */
enum SqlFault {
    TOO_LONG,
    NULL_VALUE,
    OTHER_VALUE,
    READ_ONLY,
    TIMEOUT,
    PASSING,
    SET_UP,
    UNKNOWN;

    /** Oracle's and SQL Server's for a login, when it is not yet known which database this is. */
    private static final Set<Integer> REFUSED_LOGINS = Set.of(1017, 28000, 28001, 4060, 18456, 18486, 18487, 18488);

    static SqlFault of(SQLException failure, Database database) {
        int code = failure.getErrorCode();
        SqlFault vendors = switch (database) {
            case MYSQL -> ofMySql(code, String.valueOf(failure.getMessage()));
            case ORACLE -> ofOracle(code);
            case SQL_SERVER -> ofSqlServer(code);
            case SQLITE -> ofSqlite(code & 0xFF, String.valueOf(failure.getMessage()));
            default -> UNKNOWN;
        };
        if (vendors != UNKNOWN) {
            return vendors;
        }
        SqlFault standard = ofState(Objects.requireNonNullElse(failure.getSQLState(), ""));
        if (standard != UNKNOWN) {
            return standard;
        } else if (REFUSED_LOGINS.contains(code)) {
            return SET_UP;
        }
        return failure instanceof SQLTransientException || failure instanceof SQLRecoverableException
                ? PASSING
                : UNKNOWN;
    }

    static boolean isRefusedLogin(SQLException failure) {
        return String.valueOf(failure.getSQLState()).startsWith("28")
                || REFUSED_LOGINS.contains(failure.getErrorCode());
    }

    private static SqlFault ofState(String state) {
        return switch (state) {
            case "22001", "54000" -> TOO_LONG;
            case "23502" -> NULL_VALUE;
            case "57014" -> TIMEOUT;
            case "25006", "90097" -> READ_ONLY;
            default ->
                switch (state.substring(0, Math.min(2, state.length()))) {
                    // Data, constraints, triggers, checks and limits.
                    case "22", "23", "27", "44", "45", "54", "P0" -> OTHER_VALUE;
                    // Connections, deadlocks, resources, locks and shutdowns.
                    case "08", "40", "53", "55", "57", "58" -> PASSING;
                    // Features, logins, and names or rights that are missing.
                    case "0A", "28", "3D", "3F", "42" -> SET_UP;
                    default -> UNKNOWN;
                };
        };
    }

    private static SqlFault ofMySql(int code, String message) {
        return switch (code) {
            case 1118, 1406 -> TOO_LONG;
            case 1048 -> NULL_VALUE;
            case 1153, 1264, 1265, 1292, 1300, 1366, 1367, 1411, 1416, 1526, 3140, 3819, 3854, 3988 -> OTHER_VALUE;
            case 1290, 1792, 1836 -> READ_ONLY;
            case 1969, 3024 -> TIMEOUT;
            case 1040, 1114, 1203, 1205, 1226 -> PASSING;
            // A column that the statement lacks has no default.
            case 1364 -> SET_UP;
            // The driver's own check has no code.
            default -> message.contains("max_allowed_packet") ? OTHER_VALUE : UNKNOWN;
        };
    }

    private static SqlFault ofOracle(int code) {
        return switch (code) {
            case 1401, 1461, 1704, 12899 -> TOO_LONG;
            case 1400 -> NULL_VALUE;
            case 1, 1426, 1438, 1465, 1722, 2290, 2291, 14400, 40441 -> OTHER_VALUE;
            case 1456, 16000 -> READ_ONLY;
            // Dates that it cannot read, and what a trigger raises.
            default -> (code >= 1830 && code <= 1866) || (code >= 20000 && code <= 20999) ? OTHER_VALUE : UNKNOWN;
        };
    }

    private static SqlFault ofSqlServer(int code) {
        return switch (code) {
            case 511, 1946, 2628, 8152 -> TOO_LONG;
            case 515 -> NULL_VALUE;
            case 220, 232, 241, 242, 244, 245, 248, 295, 547, 2601, 2627, 3609, 8114, 8115, 8169 -> OTHER_VALUE;
            case 3906 -> READ_ONLY;
            case 102, 207, 208, 229, 230, 262 -> SET_UP;
            // What a trigger raises.
            default -> code >= 50000 ? OTHER_VALUE : UNKNOWN;
        };
    }

    private static SqlFault ofSqlite(int code, String message) {
        return switch (code) {
            case 18 -> TOO_LONG;
            case 19 -> message.contains("NOT NULL") ? NULL_VALUE : OTHER_VALUE;
            case 20 -> OTHER_VALUE;
            case 8 -> READ_ONLY;
            case 5, 6, 10, 13 -> PASSING;
            case 1 -> message.matches("(?s).*(no such|no column named|syntax error).*") ? SET_UP : UNKNOWN;
            default -> UNKNOWN;
        };
    }
}
