package io.plop.internal.plugin.http;

import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteRecord;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The text of Loki's 400 to a push of one stream. It names limits and not entries, and Loki has stored those within them. */
record LokiRefusal(String text) {
    private static final String TIME = "(\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(?:Z|[+-]\\d\\d:\\d\\d))";

    /** Whether it is the labels that are refused, so that nothing is stored. */
    boolean isOfTheStream() {
        return says("missing required labels|label names; limit|label (name|value) too long|error parsing labels");
    }

    List<String> missingLabels() {
        return all("missing required labels ([\\w,]+)")
                .flatMap(names -> Stream.of(names.split(",", -1)))
                .toList();
    }

    /** Those of the push's entries that it refuses. Empty if this is no refusal of entries. */
    Set<PendingRecord> entriesAmong(List<PendingRecord> pushed) {
        Set<PendingRecord> refused = new HashSet<>();
        if (says("max entry size")) {
            long longest = numbers("max entry size '(\\d{1,18})'").min().orElse(Long.MAX_VALUE);
            refused.addAll(beyond(longest, 1, pushed, each -> each.parts().bytes(RemoteRecord.TEXT).length));
        }
        if (says("timestamp too new")) {
            long newest = times("timestamp too new: ").min().orElse(Long.MAX_VALUE);
            refused.addAll(beyond(newest - 1, 1, pushed, PendingRecord::millis));
        }
        if (says("timestamp too old|too far behind|out of order")) {
            long oldest = times("oldest acceptable timestamp is: ").max().orElse(0);
            long ignored = Math.max(1, numbers("total ignored: (\\d{1,9})").sum());
            refused.addAll(beyond(-oldest, ignored, pushed, each -> -each.millis()));
        }
        return refused;
    }

    /** Those whose measure is above the limit, and in any case the {@code least} highest, as Loki rounds or omits it. */
    private static List<PendingRecord> beyond(
            long limit, long least, List<PendingRecord> pushed, ToLongFunction<PendingRecord> measure) {
        long above = pushed.stream()
                .filter(each -> measure.applyAsLong(each) > limit)
                .count();
        return pushed.stream()
                .sorted(Comparator.comparingLong(measure).reversed())
                .limit(Math.max(least, above))
                .toList();
    }

    private boolean says(String words) {
        return all("(" + words + ")").findAny().isPresent();
    }

    private LongStream numbers(String regex) {
        return all(regex).mapToLong(Long::parseLong);
    }

    private LongStream times(String before) {
        return all(before + TIME)
                .mapToLong(time -> OffsetDateTime.parse(time).toInstant().toEpochMilli());
    }

    private Stream<String> all(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE)
                .matcher(text)
                .results()
                .map(match -> match.group(1));
    }
}
