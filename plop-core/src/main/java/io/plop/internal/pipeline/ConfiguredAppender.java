package io.plop.internal.pipeline;

import io.plop.Appender;
import io.plop.Level;
import io.plop.internal.appender.Console;
import io.plop.internal.appender.Destination;
import io.plop.internal.appender.RecordAppender;
import io.plop.internal.delivery.Delivery;
import io.plop.internal.event.LogEvent;
import io.plop.internal.filter.FilterChain;
import io.plop.internal.filter.NamedFilter;
import io.plop.internal.support.status.AppenderCounters;
import io.plop.internal.support.status.Status;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A named appender with its threshold, its filters, its delivery and its counters. */
public final class ConfiguredAppender {
    private final String name;
    private final Appender appender;
    private final Way way;
    private final Level threshold;
    private final FilterChain filters;
    private final int maxEventSize;
    private final DirectDelivery direct;
    private final @Nullable Delivery queued;
    private final AppenderCounters tally;
    private final Consumer<LogEvent> behindFilters = this::write;

    private volatile @Nullable Pipeline pipeline;
    private volatile @Nullable ConfiguredAppender fallback;
    private volatile @Nullable PendingEvents backlog;

    /**
     * How events get to the appender.
     *
     * @param maxEventSize 0 for that of the pipeline
     * @param queued null for direct delivery
     * @param fallback the name of the appender that takes what this one cannot
     * @param held whether events wait for {@link #release}
     */
    public record Way(
            String type,
            Level threshold,
            String thresholdSource,
            List<NamedFilter> filters,
            int maxEventSize,
            @Nullable Delivery queued,
            @Nullable String fallback,
            boolean held) {
        public static final Way HELD = new Way("", Level.ALL, "", List.of(), 0, null, null, true);
        public static final Way AT_ONCE = new Way("", Level.ALL, "", List.of(), 0, null, null, false);
    }

    public ConfiguredAppender(String name, Appender appender, Way way, Status status) {
        this.name = name;
        this.appender = appender;
        this.way = way;
        this.threshold = way.threshold();
        this.filters = new FilterChain(way.filters(), status);
        this.maxEventSize = way.maxEventSize();
        this.direct = new DirectDelivery(name, appender, status);
        this.queued = way.queued();

        this.backlog = way.held() ? new PendingEvents() : null;
        this.tally = status.tally(name);
    }

    public String name() {
        return name;
    }

    public Appender appender() {
        return appender;
    }

    public Way way() {
        return way;
    }

    /** Its queue; empty for direct delivery. */
    public Optional<Delivery> queued() {
        return Optional.ofNullable(queued);
    }

    public Optional<String> fallbackName() {
        return Optional.ofNullable(way.fallback());
    }

    /** This one and then each fallback among those outlets. It is endless if they lead back to one another. */
    public Stream<ConfiguredAppender> withFallbacks(Map<String, ConfiguredAppender> outlets) {
        return Stream.iterate(
                this,
                Objects::nonNull,
                each -> each.fallbackName().map(outlets::get).orElse(null));
    }

    /** Tells it the pipeline that it runs in, which an update may change while it keeps running. */
    public void join(Pipeline running) {
        ConfiguredAppender taker = fallbackName().map(running.outlets()::get).orElse(null);
        pipeline = running;
        fallback = taker;
        if (queued != null) {
            queued.setFallback(taker == null ? null : taker::offer);
        }
    }

    /** How many appenders stand behind this one. */
    public int fallbackDepth() {
        ConfiguredAppender taker = fallback;
        return taker == null ? 0 : 1 + taker.fallbackDepth();
    }

    /** Its console or file, if it has one. */
    public Optional<Destination> destination() {
        return appender instanceof RecordAppender records ? Optional.of(records.destination()) : Optional.empty();
    }

    /** Its own limit, or 0. */
    public int maxEventSize() {
        return maxEventSize;
    }

    public boolean isHeld() {
        return backlog != null;
    }

    public AppenderCounters tally() {
        return tally;
    }

    /** Whether an event of that level, if no filter denies it, shows on standard output or error. */
    public boolean printsToConsole(Level level) {
        return level.isAtLeast(threshold)
                && destination().filter(Console.class::isInstance).isPresent();
    }

    /** The one file that it writes to, if there is one. */
    public Optional<Path> file() {
        return destination().flatMap(Destination::file);
    }

    void offer(LogEvent event) {
        if (event.level().isAtLeast(threshold)) {
            PendingEvents waiting = backlog;
            if (waiting == null || !waiting.hold(event, tally)) {
                deliver(event);
            }
        }
    }

    public void release(Clock clock) {
        PendingEvents waiting = backlog;
        if (waiting != null) {
            waiting.release(this::deliver, clock);
            backlog = null;
        }
    }

    /** Says whether the appender has been closed, and so must not be called again. */
    public void setClosed(boolean closed) {
        direct.setClosed(closed);
    }

    /** Owns up to the events that were lost since the last one that was written. */
    public void tellOfLoss(Clock clock) {
        direct.tellOfLoss(clock);
    }

    private void deliver(LogEvent event) {
        if (filters.passes(event, behindFilters)) {
            write(event);
        }
    }

    private void write(LogEvent event) {
        int limit = maxEventSize > 0 ? maxEventSize : event.renderers().limits().record();
        if (!takes(event, limit)) {
            ConfiguredAppender taker = fallback;
            if (taker != null) {
                taker.offer(event);
            }
        }
    }

    private boolean takes(LogEvent event, int limit) {
        try {
            if (queued == null) {
                return direct.deliver(event, limit);
            }
            Delivery.Outcome outcome = queued.offer(event, limit);
            if (outcome == Delivery.Outcome.CLOSED) {
                return direct.deliver(event, limit);
            }
            if (outcome == Delivery.Outcome.ENDED && fallback == null && !reachesConsoleOrFile(event)) {
                direct.lastResort(event);
            }
            return outcome == Delivery.Outcome.QUEUED || outcome == Delivery.Outcome.ECHO;
        } catch (Throwable failure) {
            direct.failed(failure);
            return false;
        }
    }

    private boolean reachesConsoleOrFile(LogEvent event) {
        Pipeline running = pipeline;
        return running != null
                && running.outletsOf(event.loggerName()).stream()
                        .anyMatch(other ->
                                other.destination().isPresent() && event.level().isAtLeast(other.threshold));
    }
}
