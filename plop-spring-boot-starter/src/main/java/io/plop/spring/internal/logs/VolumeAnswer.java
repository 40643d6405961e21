package io.plop.spring.internal.logs;

import io.plop.spring.internal.logs.Volume.Count;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The answer that names the loudest statements and loggers. */
final class VolumeAnswer {
    static final int SINCE_START = 0;

    private VolumeAnswer() {}

    /** Counts that many whole minutes and the present one, or all {@link #SINCE_START}. */
    static Map<String, Object> of(LogMemory memory, long minutes, int limit) {
        long started = memory.started.toEpochMilli();
        long firstMinute = memory.clock.millis() / MinuteCounts.MINUTE - minutes;
        List<Count> counts = memory.volume.counts(minutes == SINCE_START ? null : firstMinute);
        Map<String, Count> loggers = counts.stream()
                .filter(count -> count.logger() != null)
                .collect(Collectors.toMap(
                        count -> Objects.requireNonNull(count.logger()),
                        count -> new Count(count.logger(), null, null, count.events(), count.bytes()),
                        (a, b) -> new Count(a.logger(), null, null, a.events() + b.events(), a.bytes() + b.bytes())));
        return new Json()
                .putTime(
                        "since",
                        minutes == SINCE_START ? started : Math.max(started, firstMinute * MinuteCounts.MINUTE))
                .put("events", counts.stream().mapToLong(Count::events).sum())
                .put("bytes", counts.stream().mapToLong(Count::bytes).sum())
                .put("statements", largest(counts.stream().filter(count -> count.template() != null), limit))
                .put("loggers", largest(loggers.values().stream(), limit))
                .toMap();
    }

    private static List<Map<String, Object>> largest(Stream<Count> counts, int limit) {
        return counts.filter(count -> count.events() > 0)
                .sorted(Comparator.comparingLong(Count::bytes).reversed())
                .limit(limit)
                .map(count -> new Json()
                        .put("logger", count.logger())
                        .put(
                                "level",
                                count.level() == null ? null : count.level().name())
                        .put("template", count.template())
                        .put("events", count.events())
                        .put("bytes", count.bytes())
                        .toMap())
                .toList();
    }
}
