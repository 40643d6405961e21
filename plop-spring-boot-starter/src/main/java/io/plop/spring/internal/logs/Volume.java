package io.plop.spring.internal.logs;

import io.plop.Level;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.tap.TappedEvents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts events and bytes by statement, in a table of fixed size. When that is full, its smaller half is added to the
 * totals of their loggers and forgotten, so the large statements stay and the sums stay exact.
 */
final class Volume {
    static final int MINUTES = 15;

    /** The most that a row takes, with its share of {@link #known}. */
    private static final int ROW_SIZE = 2048;

    private static final int MOST_ROWS = 8192;

    /** Those that were seen only once come last, as most joined messages are. */
    private static final Comparator<Row> WORTH_KEEPING = Comparator.<Row, Boolean>comparing(row -> row.events > 1)
            .thenComparingLong(row -> row.bytes)
            .reversed();

    private final Object lock;
    private final int capacity;
    private final Map<Statement, Row> statements = new HashMap<>();

    /** What the forgotten statements of each logger wrote. */
    private final Map<String, Row> remainders = new HashMap<>();

    /** What the forgotten loggers wrote. */
    private final Row forgotten = new Row("");

    /** The rows of the calls so far, so that a constant template is read once. It is a hash table with linear probing. */
    private final @Nullable Call[] known;

    private int knownCalls;

    private record Statement(String logger, Level level, String shape) {}

    private record Call(int hash, String logger, Level level, String unmaskedTemplate, Row row) {}

    /** What was written. The logger is null for forgotten ones, and the level and template for forgotten statements. */
    record Count(
            @Nullable String logger,
            @Nullable Level level,
            @Nullable String template,
            long events,
            long bytes) {}

    private static final class Row {
        final MinuteCounts recentEvents = new MinuteCounts(MINUTES + 1);
        final MinuteCounts recentBytes = new MinuteCounts(MINUTES + 1);
        String template;
        long events;
        long bytes;

        Row(String template) {
            this.template = template;
        }

        void add(long minute, long size) {
            events++;
            bytes += size;
            recentEvents.add(minute, 1);
            recentBytes.add(minute, size);
        }

        void addAll(Row other) {
            events += other.events;
            bytes += other.bytes;
            recentEvents.addAll(other.recentEvents);
            recentBytes.addAll(other.recentBytes);
        }

        Count count(@Nullable String logger, @Nullable Level level, @Nullable Long firstMinute) {
            String shown = level == null ? null : template;
            return firstMinute == null
                    ? new Count(logger, level, shown, events, bytes)
                    : new Count(
                            logger,
                            level,
                            shown,
                            recentEvents
                                    .between(firstMinute, firstMinute + MINUTES)
                                    .sum(),
                            recentBytes
                                    .between(firstMinute, firstMinute + MINUTES)
                                    .sum());
        }
    }

    Volume(long size, Object lock) {
        this.lock = lock;
        capacity = (int) Math.max(4, Math.min(MOST_ROWS, size / ROW_SIZE));
        known = new Call[4 * Integer.highestOneBit(capacity)];
    }

    /** Counts the event and returns true if its call has been seen. The caller holds the lock. */
    boolean countIfKnown(DetailedEvent event, long size) {
        Call call = event.givenTemplate().length() > Templates.LONGEST ? null : known[slotOf(event)];
        if (call != null) {
            call.row.add(event.millis() / MinuteCounts.MINUTE, size);
        }
        return call != null;
    }

    void count(DetailedEvent event, long size) {
        String template = TappedEvents.template(event);
        Statement statement = new Statement(event.loggerName(), event.level(), Templates.withoutIds(template));
        synchronized (lock) {
            Row row = rowOf(statement, Templates.shortened(template));
            row.add(event.millis() / MinuteCounts.MINUTE, size);
            // A message that was joined would never come again.
            boolean mayBeConstant = event.argumentCount() > 0 || row.template.equals(template);
            if (mayBeConstant && event.givenTemplate().length() <= Templates.LONGEST) {
                remember(event, row);
            }
        }
    }

    private void remember(DetailedEvent event, Row row) {
        if (knownCalls == capacity) {
            forgetCalls();
        }
        known[slotOf(event)] = new Call(hashOf(event), event.loggerName(), event.level(), event.givenTemplate(), row);
        knownCalls++;
    }

    private void forgetCalls() {
        Arrays.fill(known, null);
        knownCalls = 0;
    }

    /** Where its call is, or else would go. */
    private int slotOf(DetailedEvent event) {
        int hash = hashOf(event);
        for (int slot = hash & (known.length - 1); ; slot = (slot + 1) & (known.length - 1)) {
            Call call = known[slot];
            if (call == null
                    || (call.hash == hash
                            && call.level == event.level()
                            && call.unmaskedTemplate.equals(event.givenTemplate())
                            && call.logger.equals(event.loggerName()))) {
                return slot;
            }
        }
    }

    private static int hashOf(DetailedEvent event) {
        // Names that differ only in their last character must not take slots in a row.
        int hash = (event.givenTemplate().hashCode() * 31 + event.loggerName().hashCode()) * 0x9E3779B9;
        return hash ^ hash >>> 16;
    }

    /** A row shows its template as it is, until another of the same shape comes. */
    private Row rowOf(Statement statement, String template) {
        Row row = statements.get(statement);
        if (row == null) {
            if (statements.size() >= capacity) {
                forgetSmallerHalf();
            }
            row = new Row(template);
            statements.put(statement, row);
        } else if (!row.template.equals(template)) {
            row.template = statement.shape;
        }
        return row;
    }

    private void forgetSmallerHalf() {
        forgetCalls();
        for (Map.Entry<Statement, Row> each : removeSmallerHalf(statements)) {
            remainders.computeIfAbsent(each.getKey().logger, any -> new Row("")).addAll(each.getValue());
        }
        if (remainders.size() > capacity / 2) {
            removeSmallerHalf(remainders).forEach(each -> forgotten.addAll(each.getValue()));
        }
    }

    private static <K> List<Map.Entry<K, Row>> removeSmallerHalf(Map<K, Row> rows) {
        List<Map.Entry<K, Row>> smaller = rows.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(WORTH_KEEPING))
                .skip(rows.size() / 2)
                .map(each -> Map.entry(each.getKey(), each.getValue()))
                .toList();
        smaller.forEach(each -> rows.remove(each.getKey()));
        return smaller;
    }

    /** Each event is in just one of them. Without a first minute, they count from the start. */
    List<Count> counts(@Nullable Long firstMinute) {
        List<Count> counts = new ArrayList<>();
        synchronized (lock) {
            statements.forEach(
                    (statement, row) -> counts.add(row.count(statement.logger, statement.level, firstMinute)));
            remainders.forEach((logger, row) -> counts.add(row.count(logger, null, firstMinute)));
            counts.add(forgotten.count(null, null, firstMinute));
        }
        return counts;
    }
}
