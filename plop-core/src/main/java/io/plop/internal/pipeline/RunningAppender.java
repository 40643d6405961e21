package io.plop.internal.pipeline;

import io.plop.Level;
import io.plop.internal.appender.console.ConsoleAppenders;
import io.plop.internal.delivery.Delivery;
import io.plop.internal.delivery.DirectDelivery;
import io.plop.internal.delivery.OpenQueues;
import io.plop.internal.delivery.QueuedDelivery;
import io.plop.internal.event.LogEvent;
import io.plop.internal.filter.FilterChain;
import io.plop.internal.render.Renderers;
import io.plop.internal.spi.host.DeferredComponent;
import io.plop.internal.spi.status.Status;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A configured appender at work: an event passes its threshold and filters, and goes to its delivery or its fallback. */
public final class RunningAppender {
    private final ConfiguredAppender configured;
    private final Level threshold;
    private final FilterChain filters;
    private final int maxEventSize;
    private final DirectDelivery direct;
    private final Delivery delivery;

    /** The appender, if it stands for a bean, which may never have come or be gone. */
    private final @Nullable DeferredComponent standIn;

    private final Consumer<LogEvent> behindFilters = this::write;

    private volatile @Nullable Pipeline pipeline;
    private volatile @Nullable RunningAppender fallback;
    private volatile @Nullable PendingEvents pending;

    /** @param waiting whether its events wait for {@link #release} */
    public RunningAppender(ConfiguredAppender configured, boolean waiting, OpenQueues queues, Status status) {
        this.configured = configured;
        this.threshold = configured.threshold();
        this.filters = new FilterChain(configured.filters(), status);
        this.maxEventSize = configured.maxEventSize();
        this.direct = new DirectDelivery(
                configured.name(), configured.appender(), ConsoleAppenders.lastResort(status), status);
        this.delivery =
                configured.delivery().isQueued() ? new QueuedDelivery(direct, configured.delivery(), queues) : direct;
        this.standIn = configured.appender() instanceof DeferredComponent deferred ? deferred : null;
        this.pending = waiting ? new PendingEvents() : null;
    }

    public ConfiguredAppender configured() {
        return configured;
    }

    public Delivery delivery() {
        return delivery;
    }

    /** Its delivery, if that has a queue to open and close. */
    public Optional<QueuedDelivery> queued() {
        return delivery instanceof QueuedDelivery queued ? Optional.of(queued) : Optional.empty();
    }

    /** The way to the appender itself, which every delivery ends in or falls back on. */
    public DirectDelivery direct() {
        return direct;
    }

    /** Tells it the pipeline that it runs in and its fallback there, which an update may change while it keeps running. */
    public void join(Pipeline running, @Nullable RunningAppender itsFallback) {
        pipeline = running;
        fallback = itsFallback;
        queued().ifPresent(queued -> queued.setFallback(itsFallback == null ? null : itsFallback::offer));
    }

    /** How many appenders stand behind this one. */
    public int fallbackDepth() {
        RunningAppender taker = fallback;
        return taker == null ? 0 : 1 + taker.fallbackDepth();
    }

    public boolean isWaiting() {
        return pending != null;
    }

    /** Ends the wait, and delivers the events of that time. */
    public void release(Clock clock) {
        PendingEvents waiting = pending;
        if (waiting != null) {
            waiting.release(this::deliver, clock);
            pending = null;
        }
    }

    private int recordLimit(Renderers renderers) {
        return maxEventSize > 0 ? maxEventSize : renderers.limits().record();
    }

    /** Returns whether it or a fallback has the event, which is not so if a threshold or filter has stopped that. */
    boolean offer(LogEvent event) {
        if (!event.level().isAtLeast(threshold)) {
            return false;
        }
        PendingEvents waiting = pending;
        Delivery.Outcome held = waiting == null ? Delivery.Outcome.ENDED : waiting.hold(event, direct.counters());
        if (held == Delivery.Outcome.LOST) {
            refuse(event);
        }
        return held == Delivery.Outcome.ENDED ? deliver(event) : held == Delivery.Outcome.TAKEN;
    }

    /** Offers an event once more if its own level has stopped it here, and judges it as if it had the other one. */
    void offerIfLevelWasTooLow(LogEvent event, Level other) {
        boolean stopped = !event.level().isAtLeast(threshold) || filters.denies(event.loggerName(), event.level());
        if (stopped
                && pending == null
                && other.isAtLeast(threshold)
                && filters.assuming(other).passes(event, behindFilters)) {
            write(event);
        }
    }

    private boolean deliver(LogEvent event) {
        return filters.passes(event, behindFilters) && write(event);
    }

    private boolean write(LogEvent event) {
        Delivery.Outcome outcome = delivery.offer(event, recordLimit(event.renderers()));
        if (outcome == Delivery.Outcome.TAKEN && (standIn == null || standIn.isReady())) {
            return true;
        }
        RunningAppender taker = fallback;
        if (taker != null && taker.offer(event)) {
            return true;
        }
        if (taker == null && outcome == Delivery.Outcome.ENDED && !reachesConsoleOrFile(event)) {
            direct.printAsLastResort(event);
        }
        refuse(event);
        return false;
    }

    private void refuse(LogEvent event) {
        if (configured.required()) {
            event.setRefusal("The required appender '" + configured.name() + "' could not take the event"
                    + direct.counters().failure().map(": "::concat).orElse(""));
        }
    }

    private boolean reachesConsoleOrFile(LogEvent event) {
        Pipeline running = pipeline;
        return running != null
                && running.appendersOf(event.loggerName()).stream()
                        .anyMatch(other ->
                                other.destination().isPresent() && event.level().isAtLeast(other.threshold()));
    }
}
