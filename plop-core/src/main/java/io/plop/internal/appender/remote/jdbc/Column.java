package io.plop.internal.appender.remote.jdbc;

import io.plop.internal.delivery.RemoteRecord;
import io.plop.internal.support.text.Truncation;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Locale;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One parameter of the insert, which turns a pattern's text into what the database takes.
 *
 * @param size the most characters, or 0 if that is unknown
 */
record Column(String name, int type, int size, ZoneId zone, String product) {
    private static final Pattern TIME =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[ T](\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d{1,9})?)(Z|[-+]\\d\\d:?\\d\\d)?");

    /** @param most a further limit on text, for a row that the database has found too long */
    void bind(PreparedStatement statement, int at, RemoteRecord row, long millis, int most) throws SQLException {
        // PostgreSQL cannot store NUL.
        String text = row.text(name).replace("\0", "\\u0000");
        if (!row.has(name) || (text.isEmpty() && !isText())) {
            statement.setNull(at, type);
        } else if (isText()) {
            statement.setString(at, cut(text, size > 0 ? Math.min(size, most) : most));
        } else if (type == Types.TIMESTAMP || type == Types.TIMESTAMP_WITH_TIMEZONE) {
            statement.setTimestamp(
                    at,
                    Timestamp.from(time(text, millis)),
                    Calendar.getInstance(TimeZone.getTimeZone(zone), Locale.ROOT));
        } else if (isNumber()) {
            // A line that is unknown prints as "?" or "NA".
            if (text.strip().matches("-?\\d{1,38}(\\.\\d{1,38})?")) {
                statement.setBigDecimal(at, new BigDecimal(text.strip()));
            } else {
                statement.setNull(at, type);
            }
        } else if (product.equals("PostgreSQL")) {
            // It converts to json, uuid and the like only from text of no stated type.
            statement.setObject(at, text, Types.OTHER);
        } else {
            statement.setString(at, text);
        }
    }

    private boolean isText() {
        return switch (type) {
            case Types.CHAR,
                    Types.VARCHAR,
                    Types.LONGVARCHAR,
                    Types.CLOB,
                    Types.NCHAR,
                    Types.NVARCHAR,
                    Types.LONGNVARCHAR,
                    Types.NCLOB -> true;
            default -> false;
        };
    }

    private boolean isNumber() {
        return switch (type) {
            case Types.TINYINT,
                    Types.SMALLINT,
                    Types.INTEGER,
                    Types.BIGINT,
                    Types.NUMERIC,
                    Types.DECIMAL,
                    Types.REAL,
                    Types.FLOAT,
                    Types.DOUBLE -> true;
            default -> false;
        };
    }

    /** In a narrow column the mark would leave no room for the text. */
    private static String cut(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        boolean marked = most >= 3 * Truncation.MARK.length();
        String cut = Truncation.to(marked ? most - Truncation.MARK.length() : most, text + Truncation.MARK);
        return marked ? cut : cut.substring(0, cut.length() - Truncation.MARK.length());
    }

    /** The time that the text gives in ISO form, or else the event's. */
    private Instant time(String text, long millis) {
        Matcher parts = TIME.matcher(text.strip());
        try {
            if (parts.matches()) {
                LocalDateTime local = LocalDateTime.parse(
                        parts.group(1) + "T" + parts.group(2).replace(',', '.'));
                return local.atZone(parts.group(3) == null ? zone : ZoneOffset.of(parts.group(3)))
                        .toInstant();
            }
        } catch (DateTimeException noDate) {
            // As for any other text.
        }
        return Instant.ofEpochMilli(millis);
    }
}
