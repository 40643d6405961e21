package io.plop.spring.internal.logs;

import io.plop.Level;
import io.plop.spring.internal.logs.StoredEvent.Part;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The answers that show events: the list, the chart and the errors. */
final class EventAnswers {
    /** An answer ends with the event or record that takes it beyond this many bytes. */
    static final int LARGEST_ANSWER = 2 << 20;

    private static final int BARS = 60;
    private static final List<Duration> STEPS = Stream.of("1S", "2S", "5S", "15S", "30S", "1M", "5M", "15M", "1H", "6H")
            .map(step -> Duration.parse("PT" + step))
            .toList();

    private final LogMemory memory;

    EventAnswers(LogMemory memory) {
        this.memory = memory;
    }

    Map<String, Object> events(EventFilter filter, long after, long before, int limit) {
        // What arrives during the search is left to the next poll.
        long cursor = memory.events.lastId();
        Page page = new Page(limit);
        memory.events.visit(after, Math.min(before, cursor + 1), event -> !filter.matches(event) || page.add(event));
        RecentEvents.Usage usage = memory.events.usage();
        long started = memory.started.toEpochMilli();
        return new Json()
                .put("events", page.events)
                .put("cursor", cursor)
                .put("more", page.more)
                .put("run", Long.toString(started, Character.MAX_RADIX))
                .put(
                        "memory",
                        new Json()
                                .put("events", usage.events())
                                .put("bytes", usage.bytes())
                                .put("maxBytes", memory.maxSize)
                                .putTime("oldest", Math.max(started, usage.lostUntil()))
                                .toMap())
                .toMap();
    }

    private final class Page {
        final List<Map<String, Object>> events = new ArrayList<>();
        boolean more;

        private final int limit;
        private long size;

        Page(int limit) {
            this.limit = limit;
        }

        /** Returns false if it is full. */
        boolean add(StoredEvent event) {
            more = events.size() == limit || size > LARGEST_ANSWER;
            if (!more) {
                events.add(describe(event));
                size += event.size();
            }
            return !more;
        }
    }

    Map<String, Object> chart(EventFilter filter) {
        Map<Level, LongStream.Builder> times = new EnumMap<>(Level.class);
        LongSummaryStatistics all = new LongSummaryStatistics();
        memory.events.visit(0, Long.MAX_VALUE, event -> {
            if (filter.matches(event)) {
                times.computeIfAbsent(event.level(), any -> LongStream.builder())
                        .add(event.millis());
                all.accept(event.millis());
            }
            return true;
        });
        long last =
                filter.until == EventFilter.NO_END ? Math.max(memory.clock.millis(), all.getMax()) : filter.until - 1;
        long first = Math.min(last, filter.since == EventFilter.NO_START ? all.getMin() : filter.since);
        long step = stepFor(last - first);
        long start = (Math.floorDiv(last, step) - BARS + 1) * step;
        Map<String, long[]> counts = new LinkedHashMap<>();
        times.forEach((level, ofLevel) -> {
            long[] bars = new long[BARS];
            ofLevel.build().forEach(millis -> bars[(int) ((millis - start) / step)]++);
            counts.put(level.name(), bars);
        });
        return new Json()
                .putTime("start", start)
                .put("stepMillis", step)
                .put("total", all.getCount())
                .put("counts", counts)
                .toMap();
    }

    /** A round step, at whose multiples the bars begin, so that they stay in place from one poll to the next. */
    private static long stepFor(long span) {
        long least = span / (BARS - 1) + 1;
        long day = Duration.ofDays(1).toMillis();
        return STEPS.stream()
                .map(Duration::toMillis)
                .filter(step -> step >= least)
                .findFirst()
                .orElse((least / day + 1) * day);
    }

    Map<String, Object> errors() {
        List<ErrorGroups.Group> groups = memory.errors.groups(memory.clock.millis() / MinuteCounts.MINUTE);
        return Map.of("errors", groups.stream().map(this::describe).toList());
    }

    private Map<String, Object> describe(ErrorGroups.Group group) {
        StoredEvent example = group.example();
        ErrorCause cause = group.cause();
        String exception = example.text(Part.EXCEPTION);
        Map<String, String> mdc = example.entries(Part.MDC);
        return new Json()
                .put("id", HexFormat.of().toHexDigits(cause.id()))
                .put("count", group.count())
                .putTime("first", group.first())
                .putTime("last", example.millis())
                .put("level", example.level().name())
                .put("logger", example.text(Part.LOGGER))
                .put("exception", exception.isEmpty() ? null : exception)
                .put("rootCause", exception.equals(cause.rootCause()) ? null : cause.rootCause())
                .put("template", group.template())
                .put("frame", cause.frame())
                .put("trend", group.trend())
                .put("requestId", mdc.get("requestId"))
                .put("traceId", mdc.get("traceId"))
                .put("example", describe(example))
                .toMap();
    }

    private Map<String, Object> describe(StoredEvent event) {
        Map<String, String> mdc = event.entries(Part.MDC);
        Map<String, String> pairs = event.entries(Part.PAIRS);
        List<String> markers = List.copyOf(event.entries(Part.MARKERS).keySet());
        Json json = new Json()
                .put("id", event.id())
                .putTime("time", event.millis())
                .put("level", event.level().name())
                .put("logger", event.text(Part.LOGGER))
                .put("thread", event.text(Part.THREAD))
                .put("message", event.text(Part.MESSAGE))
                .put("mdc", mdc.isEmpty() ? null : mdc)
                .put("pairs", pairs.isEmpty() ? null : pairs)
                .put("markers", markers.isEmpty() ? null : markers);
        String exception = event.text(Part.EXCEPTION);
        if (!exception.isEmpty()) {
            json.put("exception", exception)
                    .put(
                            "trace",
                            event.text(Part.TRACE)
                                    .lines()
                                    .map(this::describeLine)
                                    .toList());
        }
        return json.toMap();
    }

    private Map<String, Object> describeLine(String line) {
        return new Json()
                .put("text", line)
                .put("application", memory.application.hasLine(line) ? true : null)
                .toMap();
    }
}
