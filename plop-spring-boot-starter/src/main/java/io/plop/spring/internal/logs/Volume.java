package io.plop.spring.internal.logs;

import io.plop.Level;
import io.plop.internal.spi.event.DetailedEvent;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Counts events and bytes by statement and by logger. A full table forgets its smaller half, so the large rows stay. */
final class Volume {
    static final int MINUTES = 15;

    /** The most that a statement's row, a logger's row and a call take together. */
    private static final int ROW_SIZE = 3072;

    private static final int MOST_ROWS = 8192;

    /** Those that were seen only once come last, as most joined messages are. */
    private static final Comparator<Row> WORTH_KEEPING = Comparator.<Row, Boolean>comparing(
                    row -> row.eventsSince(Counts.START) > 1)
            .thenComparingLong(row -> row.bytesSince(Counts.START))
            .reversed();

    private final Object lock;
    private final int capacity;
    private final Row total = new Row();
    private final Map<Statement, StatementRow> statements = new HashMap<>();
    private final Map<String, LoggerRow> loggers = new ConcurrentHashMap<>();
    private int knownCalls;

    private record Statement(String logger, Level level, String shape) {}

    /** The rows that an event counts in. */
    record Call(Level level, LoggerRow logger, StatementRow statement) {}

    static class Row extends Counts {
        Row() {
            super(MINUTES + 1);
        }
    }

    static final class LoggerRow extends Row {
        final byte[] head;

        /** By their unmasked templates, so that a constant one is read only once. */
        private final Map<String, Call> calls = new ConcurrentHashMap<>();

        LoggerRow(String name) {
            head = StoredEvent.headOf(name);
        }
    }

    static final class StatementRow extends Row {
        private String template = "";
    }

    Volume(long size, Object lock) {
        this.lock = lock;
        capacity = (int) Math.min(MOST_ROWS, size / ROW_SIZE);
    }

    /** This may run the application's code, so the caller must not hold the lock. */
    Call callOf(DetailedEvent event) {
        String given = Templates.unmasked(event);
        LoggerRow logger = loggers.get(event.loggerName());
        Call call = logger == null || given.length() > Templates.LONGEST ? null : logger.calls.get(given);
        return call != null && call.level == event.level() ? call : newCall(event, given);
    }

    private Call newCall(DetailedEvent event, String given) {
        String template = Templates.of(event);
        Statement statement = new Statement(event.loggerName(), event.level(), Templates.withoutIds(template));
        synchronized (lock) {
            makeRoom();
            StatementRow row = statements.computeIfAbsent(statement, any -> new StatementRow());
            // A row shows its template as it is, until another of the same shape comes.
            String shortened = Templates.shortened(template);
            row.template = row.template.isEmpty() || row.template.equals(shortened) ? shortened : statement.shape;
            Call call = new Call(event.level(), loggers.computeIfAbsent(statement.logger, LoggerRow::new), row);
            // A message that was joined would never come again.
            if ((event.argumentCount() > 0 || row.template.equals(template)) && given.length() <= Templates.LONGEST) {
                call.logger.calls.put(given, call);
                knownCalls++;
            }
            return call;
        }
    }

    private void makeRoom() {
        if (Math.max(knownCalls, Math.max(statements.size(), loggers.size())) >= capacity) {
            loggers.values().forEach(logger -> logger.calls.clear());
            knownCalls = 0;
            halveIfFull(statements);
            halveIfFull(loggers);
        }
    }

    private <K, R extends Row> void halveIfFull(Map<K, R> rows) {
        if (rows.size() >= capacity) {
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
