package io.plop.spring.internal.logs;

import io.plop.Level;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.tap.TappedEvents;
import io.plop.internal.spi.text.Buffer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Counts errors by their {@link ErrorCause}, and keeps the latest of each. */
final class ErrorGroups {
    private static final int TREND_MINUTES = 60;
    private static final int MOST_GROUPS = 200;
    private static final int MOST_REQUESTS = 256;

    /** The most that a group takes besides its example. */
    private static final int GROUP_SIZE = 2048;

    private final long maxSize;
    private final ApplicationFrames application;

    /** The one that has been quiet for longest comes first. */
    private final Map<Long, Group> groups = new LinkedHashMap<>(16, 0.75f, true);

    /** The causes that requests have logged lately, which their closing events would count again. */
    private final Set<Occurrence> logged = new LinkedHashSet<>();

    private long size;

    private record Occurrence(long cause, int requestIdHash) {}

    /**
     * Each error replaces its group, and counts in the same {@code counts}.
     *
     * @param template null with an exception
     */
    record Group(ErrorCause cause, @Nullable String template, long first, Counts counts, StoredEvent example) {
        long size() {
            return (long) GROUP_SIZE + example.size();
        }
    }

    /** @param trend a count for each of the last minutes */
    record Counted(Group group, long count, List<Long> trend) {}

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
                    TappedEvents.isClosing(event));
        }
    }

    private synchronized void add(ErrorCause cause, StoredEvent event, boolean closing) {
        Group earlier = groups.get(cause.id());
        String template = cause.template();
        Group group = earlier == null
                ? new Group(cause, template, event.millis(), new Counts(TREND_MINUTES), event)
                : new Group(
                        earlier.cause,
                        template == null || template.equals(earlier.template)
                                ? template
                                : Templates.withoutIds(template),
                        earlier.first,
                        earlier.counts,
                        event);
        groups.put(cause.id(), group);
        size += group.size() - (earlier == null ? 0 : earlier.size());
        String requestId = event.entries(StoredEvent.Part.MDC).get(EventEncoder.REQUEST_ID);
        boolean counted = requestId != null && wasCounted(new Occurrence(cause.id(), requestId.hashCode()), closing);
        if (!counted || earlier == null) {
            group.counts.add(event.millis() / Counts.MINUTE, event.size());
        }
        while (groups.size() > 1 && (size > maxSize || groups.size() > MOST_GROUPS)) {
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
        Group rarest = groups.values().stream()
                .limit(groups.size() / 2)
                .min(Comparator.comparingLong(group -> group.counts.eventsSince(Counts.START)))
                .orElseThrow();
        groups.remove(rarest.cause.id());
        size -= rarest.size();
    }

    /** The most recent first, with trends that end in that minute. */
    synchronized List<Counted> counted(long minute) {
        return groups.values().stream()
                .sorted(Comparator.comparingLong(group -> -group.example.id()))
                .map(group -> new Counted(group, group.counts.eventsSince(Counts.START), trend(group.counts, minute)))
                .toList();
    }

    private static List<Long> trend(Counts counts, long last) {
        return LongStream.rangeClosed(last - TREND_MINUTES + 1, last)
                .mapToObj(minute -> counts.eventsSince(minute) - counts.eventsSince(minute + 1))
                .toList();
    }
}
