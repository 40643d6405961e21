package io.plop.internal.plugin.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.text.Truncation;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One parameter of the insert, which turns a pattern's text into what the database takes. */
final class Column {
    private static final Pattern TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)?[ T]?(?:(\\d\\d:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?)(Z|[-+]\\d\\d(?::?\\d\\d)?)?)?");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,38}(\\.\\d{1,38})?([eE][-+]?\\d{1,2})?");
    private static final DateTimeFormatter SQLITE_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** For these the driver gives the number of the widest characters that fit. */
    private static final Map<String, Integer> MYSQL_BYTES =
            Map.of("TINYTEXT", 255, "TEXT", 65_535, "MEDIUMTEXT", 16_777_215);

    private final Source source;
    private final Database database;
    private final int sqlType;
    private final ColumnType type;
    private final int mostBytes;
    private int size;

    /**
     * Where the text comes from.
     *
     * @param part its name in a record
     * @param isEventTime whether the pattern is a date and nothing else
     */
    record Source(String part, boolean isEventTime, ZoneId zone) {}

    /** @param size the most characters, or 0 if that is unknown */
    Column(Source source, Database database, int sqlType, String typeName, int size) {
        this.source = source;
        this.database = database;
        this.sqlType = sqlType;
        this.type = ColumnType.of(sqlType, typeName, database);
        this.mostBytes = database == Database.MYSQL ? MYSQL_BYTES.getOrDefault(typeName, 0) : 0;
        // SQLite lets a column state a size, and ignores it.
        this.size = size > 0 && mostBytes == 0 && database != Database.SQLITE ? size : Integer.MAX_VALUE;
    }

    /** MySQL reads a time for such a column in the session's zone, which the driver does not know. */
    String placeholder() {
        return type == ColumnType.INSTANT && database == Database.MYSQL ? "FROM_UNIXTIME(?)" : "?";
    }

    /** The record's text for this column, cut to its size. Null if there is none, or if an empty one means none. */
    @Nullable
    String valueOf(RemoteRecord row) {
        // PostgreSQL cannot store NUL.
        String text = row.text(source.part()).replace("\0", "\\u0000");
        if (!row.has(source.part()) || (text.isEmpty() && type != ColumnType.TEXT)) {
            return null;
        } else if (type == ColumnType.NUMBER) {
            // A line that is unknown prints as "?" or "NA".
            return NUMBER.matcher(text.strip()).matches() ? text.strip() : null;
        } else if (mostBytes > 0 && text.getBytes(UTF_8).length > mostBytes) {
            CharBuffer fitting = CharBuffer.wrap(text);
            UTF_8.newEncoder().encode(fitting, ByteBuffer.allocate(mostBytes), true);
            return cut(text, fitting.position());
        }
        return type == ColumnType.TEXT && !fits(text) ? cut(text, size) : text;
    }

    /** To some databases an emoji is one character, and to others two. */
    private boolean fits(String text) {
        boolean countsCodePoints = database == Database.POSTGRESQL || database == Database.MYSQL;
        return (countsCodePoints ? text.codePointCount(0, text.length()) : text.length()) <= size;
    }

    /** Where the type is unknown, a time that was cut would be another one. */
    boolean canCut(@Nullable String value) {
        return (type == ColumnType.TEXT || type == ColumnType.BINARY)
                && value != null
                && value.length() > 1
                && !TIME.matcher(value).matches();
    }

    /** For a size that was found by trial. */
    void setSize(int size) {
        this.size = size;
    }

    /** In a narrow column the mark would leave no room for the text. */
    static String cut(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        boolean marked = most >= 3 * Truncation.MARK.length();
        String cut = Truncation.to(marked ? most - Truncation.MARK.length() : most, text + Truncation.MARK);
        return marked ? cut : cut.substring(0, cut.length() - Truncation.MARK.length());
    }

    void bind(PreparedStatement statement, int at, @Nullable String text, long millis) throws SQLException {
        boolean untyped = type == ColumnType.OTHER && database == Database.POSTGRESQL;
        if (text == null) {
            statement.setNull(at, untyped ? Types.OTHER : sqlType);
            return;
        }
        switch (type) {
            case TEXT -> statement.setString(at, text);
            case INSTANT, TIMESTAMP, DATE, TIME -> bindTime(statement, at, time(text.strip(), millis));
            case NUMBER -> statement.setBigDecimal(at, new BigDecimal(text));
            case BINARY -> statement.setBytes(at, text.getBytes(UTF_8));
            case BOOLEAN, OTHER -> {
                if (untyped) {
                    // It converts to json, an enum and the like only from text of no stated type.
                    statement.setObject(at, text, Types.OTHER);
                } else if (type == ColumnType.BOOLEAN && text.matches("(?i)true|false|1|0")) {
                    statement.setBoolean(at, text.matches("(?i)true|1"));
                } else {
                    statement.setString(at, text);
                }
            }
        }
    }

    private void bindTime(PreparedStatement statement, int at, ZonedDateTime time) throws SQLException {
        if (database == Database.SQLITE) {
            statement.setString(at, type == ColumnType.DATE ? time.toLocalDate().toString() : SQLITE_TIME.format(time));
        } else if (type == ColumnType.DATE) {
            statement.setDate(at, java.sql.Date.valueOf(time.toLocalDate()));
        } else if (type == ColumnType.TIME) {
            statement.setObject(at, time.toLocalTime());
        } else if (type == ColumnType.TIMESTAMP) {
            statement.setTimestamp(
                    at,
                    Timestamp.from(time.toInstant()),
                    Calendar.getInstance(TimeZone.getTimeZone(source.zone()), Locale.ROOT));
        } else if (database == Database.MYSQL) {
            statement.setBigDecimal(
                    at, BigDecimal.valueOf(time.toEpochSecond() * 1_000_000 + time.getNano() / 1000, 6));
        } else {
            statement.setObject(at, time.toOffsetDateTime());
        }
    }

    /** The time that the text gives in ISO form, or else the event's. */
    private ZonedDateTime time(String text, long millis) {
        ZonedDateTime event = Instant.ofEpochMilli(millis).atZone(source.zone());
        Matcher parts = TIME.matcher(text);
        if (!parts.matches() || parts.group(type == ColumnType.TIME ? 2 : 1) == null) {
            return event;
        }
        try {
            LocalDateTime local = LocalDateTime.of(
                    parts.group(1) == null ? event.toLocalDate() : LocalDate.parse(parts.group(1)),
                    parts.group(2) == null
                            ? LocalTime.MIDNIGHT
                            : LocalTime.parse(parts.group(2).replace(',', '.')));
            if (parts.group(3) != null) {
                return local.atOffset(ZoneOffset.of(parts.group(3))).atZoneSameInstant(source.zone());
            }
            // The pattern may have a zone of its own, and an hour comes twice when summer time ends.
            return type == ColumnType.INSTANT && source.isEventTime()
                    ? event.plusNanos(local.get(ChronoField.NANO_OF_SECOND) % 1_000_000)
                    : local.atZone(source.zone());
        } catch (DateTimeException noDate) {
            return event;
        }
    }
}
