package io.plop.spring.internal.logs;

import io.plop.Level;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.tap.TappedEvents;
import io.plop.internal.spi.text.Buffer;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts errors by their {@link ErrorCause}, and keeps the latest of each. */
final class ErrorGroups {
    static final int TREND_MINUTES = 60;

    private static final int MOST_GROUPS = 200;
    private static final int MOST_REQUESTS = 256;

    /** The most that a group takes besides its example. */
    private static final int GROUP_SIZE = 1536;

    private final long maxSize;
    private final ApplicationFrames application;

    /** The one that has been quiet for longest comes first. */
    private final Map<Long, Tally> tallies = new LinkedHashMap<>(16, 0.75f, true);

    /** The causes that requests have logged lately, which their closing events would count again. */
    private final Set<Occurrence> logged = new LinkedHashSet<>();

    private long size;

    private record Occurrence(long cause, int requestIdHash) {}

    /** @param template null with an exception */
    record Group(
            ErrorCause cause,
            @Nullable String template,
            long count,
            long first,
            List<Long> trend,
            StoredEvent example) {}

    private static final class Tally {
        final ErrorCause cause;
        final long first;
        final MinuteCounts trend = new MinuteCounts(TREND_MINUTES);
        StoredEvent example;

        @Nullable
        String template;

        long count;

        Tally(ErrorCause cause, StoredEvent example) {
            this.template = cause.template() == null ? null : Templates.shortened(cause.template());
            this.cause = new ErrorCause(cause.id(), template, cause.rootCause(), cause.frame());
            this.first = example.millis();
            this.example = example;
        }
    }

    ErrorGroups(long maxSize, ApplicationFrames application) {
        this.maxSize = maxSize;
        this.application = application;
    }

    /** Counts the event if it is an error, or a warning with an exception. */
    void offer(DetailedEvent event, Buffer encoded) {
        if (event.level().isAtLeast(event.throwable() == null ? Level.ERROR : Level.WARN)
                && !TappedEvents.repeatsClosingEvent(event)) {
            add(
                    ErrorCause.of(event, application),
                    new StoredEvent(encoded.copy(0), 0, encoded.length()),
                    event.mdc().get("requestId"),
                    ErrorCause.isClosingEvent(event));
        }
    }

    private synchronized void add(ErrorCause cause, StoredEvent event, @Nullable String requestId, boolean closing) {
        Tally tally = tallies.get(cause.id());
        if (tally == null) {
            tally = new Tally(cause, event);
            tallies.put(cause.id(), tally);
            size += GROUP_SIZE + event.size();
        }
        size += event.size() - tally.example.size();
        tally.example = event;
        String template = cause.template();
        if (template != null && !Templates.shortened(template).equals(tally.template)) {
            tally.template = Templates.withoutIds(template);
        }
        boolean counted = requestId != null && wasCounted(new Occurrence(cause.id(), requestId.hashCode()), closing);
        if (!counted || tally.count == 0) {
            tally.count++;
            tally.trend.add(event.millis() / MinuteCounts.MINUTE, 1);
        }
        while (tallies.size() > 1 && (size > maxSize || tallies.size() > MOST_GROUPS)) {
            forgetOne();
        }
    }

    /** An exception that is logged and thrown on is in the request's closing event too. */
    private boolean wasCounted(Occurrence occurrence, boolean closing) {
        if (closing) {
            return logged.remove(occurrence);
        }
        if (logged.add(occurrence) && logged.size() > MOST_REQUESTS) {
            logged.remove(logged.iterator().next());
        }
        return false;
    }

    /** The rarest of the older half, so that a run of unlike errors does not push out one that keeps coming. */
    private void forgetOne() {
        Tally rarest = tallies.values().stream()
                .limit(tallies.size() / 2)
                .min(Comparator.comparingLong(tally -> tally.count))
                .orElseThrow();
        tallies.remove(rarest.cause.id());
        size -= GROUP_SIZE + rarest.example.size();
    }

    /** The most recent first, with trends that end in that minute. */
    synchronized List<Group> groups(long minute) {
        return tallies.values().stream()
                .map(tally -> new Group(
                        tally.cause,
                        tally.template,
                        tally.count,
                        tally.first,
                        tally.trend
                                .between(minute - TREND_MINUTES + 1, minute)
                                .boxed()
                                .toList(),
                        tally.example))
                .sorted(Collections.reverseOrder(Comparator.comparingLong(group -> group.example.id())))
                .toList();
    }
}
