package io.plop.spring.internal.logs;

import io.plop.Level;
import io.plop.spring.internal.logs.StoredEvent.Part;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The answers from memory: the events, their chart, the volume and the errors. */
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

    Json events(EventFilter filter, long after, long before, int limit) {
        // What arrives during the search is left to the next poll.
        long cursor = memory.events.lastId();
        Iterator<StoredEvent> matches = memory.events
                .newestFirst(after)
                .filter(event -> event.id() <= cursor && event.id() < before && filter.matches(event))
                .iterator();
        List<Json> found = new ArrayList<>();
        long size = 0;
        while (found.size() < limit && size <= LARGEST_ANSWER && matches.hasNext()) {
            StoredEvent event = matches.next();
            found.add(describe(event));
            size += event.size();
        }
        return new Json()
                .with("events", found)
                .with("cursor", cursor)
                .with("more", matches.hasNext())
                .with("run", Long.toString(memory.started, Character.MAX_RADIX))
                .with("memory", memory.events.describe(memory.started).with("maxBytes", memory.maxSize));
    }

    Json chart(EventFilter filter) {
        Map<Level, LongStream.Builder> times = new EnumMap<>(Level.class);
        LongSummaryStatistics all = new LongSummaryStatistics();
        memory.events.newestFirst(0).filter(filter::matches).forEach(event -> {
            times.computeIfAbsent(event.level(), any -> LongStream.builder()).add(event.millis());
            all.accept(event.millis());
        });
        long last =
                filter.until == EventFilter.NO_END ? Math.max(memory.clock.millis(), all.getMax()) : filter.until - 1;
        long first = Math.min(last, filter.since == EventFilter.NO_START ? all.getMin() : filter.since);
        long step = stepFor(last - first);
        long start = (Math.floorDiv(last, step) - BARS + 1) * step;
        Json counts = new Json();
        times.forEach((level, ofLevel) -> {
            long[] bars = new long[BARS];
            ofLevel.build().forEach(millis -> bars[(int) ((millis - start) / step)]++);
            counts.put(level.name(), bars);
        });
        return new Json()
                .withTime("start", start)
                .with("stepMillis", step)
                .with("total", all.getCount())
                .with("counts", counts);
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

    /** Counts that many whole minutes and the present one. With 0, it counts from the start. */
    Json volume(long minutes, int limit) {
        long first = minutes == 0 ? Counts.START : memory.clock.millis() / Counts.MINUTE - minutes;
        return memory.volume.describe(first, limit).withTime("since", Math.max(memory.started, first * Counts.MINUTE));
    }

    Json errors() {
        List<ErrorGroups.Counted> groups = memory.errors.counted(memory.clock.millis() / Counts.MINUTE);
        return new Json().with("errors", groups.stream().map(this::describe).toList());
    }

    private Json describe(ErrorGroups.Counted counted) {
        ErrorGroups.Group group = counted.group();
        StoredEvent example = group.example();
        ErrorCause cause = group.cause();
        String exception = example.text(Part.EXCEPTION);
        Map<String, String> mdc = example.entries(Part.MDC);
        return new Json()
                .with("id", HexFormat.of().toHexDigits(cause.id()))
                .with("count", counted.count())
                .withTime("first", group.first())
                .withTime("last", example.millis())
                .with("level", example.level().name())
                .with("logger", example.text(Part.LOGGER))
                .with("exception", exception.isEmpty() ? null : exception)
                .with("rootCause", exception.equals(cause.rootCause()) ? null : cause.rootCause())
                .with("template", group.template())
                .with("frame", cause.frame())
                .with("trend", counted.trend())
                .with("requestId", mdc.get(EventEncoder.REQUEST_ID))
                .with("traceId", mdc.get("traceId"))
                .with("example", describe(example));
    }

    private Json describe(StoredEvent event) {
        Map<String, String> mdc = event.entries(Part.MDC);
        Map<String, String> pairs = event.entries(Part.PAIRS);
        List<String> markers = List.copyOf(event.entries(Part.MARKERS).keySet());
        String exception = event.text(Part.EXCEPTION);
        List<Json> trace =
                event.text(Part.TRACE).lines().map(this::describeLine).toList();
        return new Json()
                .with("id", event.id())
                .withTime("time", event.millis())
                .with("micros", event.micros())
                .with("level", event.level().name())
                .with("logger", event.text(Part.LOGGER))
                .with("thread", event.text(Part.THREAD))
                .with("message", event.text(Part.MESSAGE))
                .with("mdc", mdc.isEmpty() ? null : mdc)
                .with("pairs", pairs.isEmpty() ? null : pairs)
                .with("markers", markers.isEmpty() ? null : markers)
                .with("exception", exception.isEmpty() ? null : exception)
                .with("trace", trace.isEmpty() ? null : trace);
    }

    private Json describeLine(String line) {
        return new Json().with("text", line).with("application", memory.application.hasLine(line) ? true : null);
    }
}
