package io.plop.spring.internal.logs;

import io.plop.Level;
import io.plop.internal.spi.event.DetailedEvent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Counts events and bytes by statement and by logger. A full table forgets its smaller half, so the large rows stay. */
final class Volume {
    static final int MINUTES = 15;

    /** The most that a statement's row, a logger's row and their share of the calls take. */
    private static final int ROW_SIZE = 3584;

    private static final int MOST_ROWS = 8192;

    /** Those that were seen only once come last, as most joined messages are. */
    private static final Comparator<Row> WORTH_KEEPING = Comparator.<Row, Boolean>comparing(
                    row -> row.eventsSince(Counts.START) > 1)
            .thenComparingLong(row -> row.bytesSince(Counts.START))
            .reversed();

    private final EventEncoder encoder;
    private final Object lock;
    private final int capacity;
    private final Row total = new Row();
    private final Map<Statement, StatementRow> statements = new HashMap<>();
    private final Map<String, LoggerRow> loggers = new HashMap<>();

    /** Recent calls, so that a constant template is read only once. Each has two slots. It is read without the lock. */
    private final @Nullable Call[] calls;

    private record Statement(String logger, Level level, String shape) {}

    /** A log call, and the rows that its events count in. */
    record Call(String loggerName, Level level, String unmaskedTemplate, LoggerRow logger, StatementRow statement) {
        boolean hasMade(DetailedEvent event, String template) {
            return level == event.level() && unmaskedTemplate.equals(template) && loggerName.equals(event.loggerName());
        }
    }

    static class Row extends Counts {
        Row() {
            super(MINUTES + 1);
        }
    }

    static final class LoggerRow extends Row {
        final byte[] encodedName;

        LoggerRow(byte[] encodedName) {
            this.encodedName = encodedName;
        }
    }

    static final class StatementRow extends Row {
        private String template = "";
    }

    Volume(long size, EventEncoder encoder, Object lock) {
        this.encoder = encoder;
        this.lock = lock;
        capacity = (int) Math.min(MOST_ROWS, size / ROW_SIZE);
        calls = new Call[4 * Integer.highestOneBit(capacity)];
    }

    /** This may run the application's code, so the caller must not hold the lock. */
    Call callOf(DetailedEvent event) {
        String given = Templates.unmasked(event);
        // Names that differ only in their last character must not share slots.
        int hash = given.length() > Templates.LONGEST
                ? 0
                : given.hashCode() * 31 + event.loggerName().hashCode();
        int slot = ((hash * 0x9E3779B9) >>> 16) & (calls.length - 1);
        Call first = calls[slot];
        if (first != null && first.hasMade(event, given)) {
            return first;
        }
        Call second = calls[slot ^ 1];
        return second != null && second.hasMade(event, given) ? second : newCall(event, given, slot);
    }

    private Call newCall(DetailedEvent event, String given, int slot) {
        String template = Templates.of(event);
        Statement statement = new Statement(event.loggerName(), event.level(), Templates.withoutIds(template));
        synchronized (lock) {
            halveIfFull(statements);
            halveIfFull(loggers);
            StatementRow row = statements.computeIfAbsent(statement, any -> new StatementRow());
            // A row shows its template as it is, until another of the same shape comes.
            String shortened = Templates.shortened(template);
            row.template = row.template.isEmpty() || row.template.equals(shortened) ? shortened : statement.shape;
            LoggerRow logger =
                    loggers.computeIfAbsent(statement.logger, name -> new LoggerRow(encoder.encodeLogger(name)));
            Call call = new Call(statement.logger, statement.level, given, logger, row);
            // A message that was joined would never come again.
            if ((event.argumentCount() > 0 || row.template.equals(template)) && given.length() <= Templates.LONGEST) {
                calls[slot ^ 1] = calls[slot] == null ? calls[slot ^ 1] : calls[slot];
                calls[slot] = call;
            }
            return call;
        }
    }

    private <K, R extends Row> void halveIfFull(Map<K, R> rows) {
        if (rows.size() >= capacity) {
            Arrays.fill(calls, null);
            rows.entrySet().stream()
                    .sorted(Map.Entry.comparingByValue(WORTH_KEEPING))
                    .skip(capacity / 2)
                    .map(Map.Entry::getKey)
                    .toList()
                    .forEach(rows::remove);
        }
    }

    /** The caller holds the lock. */
    void count(Call call, long millis, long bytes) {
        long minute = millis / Counts.MINUTE;
        call.statement.add(minute, bytes);
        call.logger.add(minute, bytes);
        total.add(minute, bytes);
    }

    /** The totals from that minute on, and the largest rows. */
    Json describe(long minute, int limit) {
        synchronized (lock) {
            return counted(new Json(), total, minute)
                    .with(
                            "statements",
                            largest(
                                    statements,
                                    minute,
                                    limit,
                                    row -> new Json()
                                            .with("logger", row.getKey().logger)
                                            .with("level", row.getKey().level.name())
                                            .with("template", row.getValue().template)))
                    .with("loggers", largest(loggers, minute, limit, row -> new Json().with("logger", row.getKey())));
        }
    }

    private static <K, R extends Row> List<Json> largest(
            Map<K, R> rows, long minute, int limit, Function<Map.Entry<K, R>, Json> names) {
        return rows.entrySet().stream()
                .filter(row -> row.getValue().eventsSince(minute) > 0)
                .sorted(Comparator.comparingLong(row -> -row.getValue().bytesSince(minute)))
                .limit(limit)
                .map(row -> counted(names.apply(row), row.getValue(), minute))
                .toList();
    }

    private static Json counted(Json json, Row row, long minute) {
        return json.with("events", row.eventsSince(minute)).with("bytes", row.bytesSince(minute));
    }
}
