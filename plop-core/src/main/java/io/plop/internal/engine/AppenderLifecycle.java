package io.plop.internal.engine;

import io.plop.Appender;
import io.plop.ConfigurationException;
import io.plop.internal.appender.Destination;
import io.plop.internal.delivery.DeliveryOptions;
import io.plop.internal.delivery.InlineAppender;
import io.plop.internal.delivery.OpenQueues;
import io.plop.internal.delivery.QueueOptions;
import io.plop.internal.delivery.QueuedDelivery;
import io.plop.internal.delivery.journal.Journals;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.RunningAppender;
import io.plop.internal.spi.problem.Problem;
import io.plop.internal.spi.problem.Problems;
import io.plop.internal.spi.status.Background;
import io.plop.internal.spi.status.Status;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;

/**
 * Starts and closes each appender once, however many configurations hold it, and its delivery around it. Guarded by the
 * engine's lock.
 */
final class AppenderLifecycle {
    private static final long STUCK_CLOSE_NANOS = 1_000_000_000;

    private final OpenQueues queues;
    private final Clock clock;
    private final Set<Appender> started = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<QueuedDelivery> open = new HashSet<>();

    AppenderLifecycle(OpenQueues queues, Clock clock) {
        this.queues = queues;
        this.clock = clock;
    }

    /**
     * Starts all of them or none.
     *
     * @param leaving those that they replace, whose queued events must reach a file before any new one
     */
    void start(List<RunningAppender> appenders, List<RunningAppender> leaving) {
        List<RunningAppender> newlyStarted = new ArrayList<>();
        List<RunningAppender> newlyOpen = new ArrayList<>();
        // Starting a file may empty or prune it, so files are only tried until all else has started.
        List<RunningAppender> inOrder = new ArrayList<>(appenders);
        inOrder.sort(Comparator.comparing(each -> each.configured().appender() instanceof InlineAppender));
        String name = "";
        long start = System.nanoTime();
        try {
            for (RunningAppender each : inOrder) {
                ConfiguredAppender configured = each.configured();
                name = configured.name();
                if (!started.contains(configured.appender())) {
                    if (configured.destination().isPresent()) {
                        configured.destination().get().check();
                    }
                    // The failure was its predecessor's.
                    each.direct().counters().clearFailure();
                }
                for (QueuedDelivery queued : queuesOf(List.of(each))) {
                    if (open.add(queued)) {
                        newlyOpen.add(each);
                    }
                    queued.open(start);
                }
            }
            for (RunningAppender each : inOrder) {
                name = each.configured().name();
                if (started.add(each.configured().appender())) {
                    newlyStarted.add(each);
                    startWithLeftovers(each);
                }
                each.direct().setClosed(false);
            }
        } catch (Exception | LinkageError | OutOfMemoryError failure) {
            closeDeliveries(newlyOpen);
            close(newlyStarted, false);
            String text = "plop.appenders." + name + ": could not start: " + Status.describe(failure);
            Problem problem = new Problem(Problem.Kind.START_FAILED, List.of("appenders", name), null, text);
            ConfigurationException refusal = new ConfigurationException(new Problems(List.of(problem)));
            refusal.initCause(failure);
            throw refusal;
        }
        queuesOf(leaving).forEach(each -> each.retire(start));
        queuesOf(appenders).forEach(QueuedDelivery::startDelivering);
        newlyStarted.forEach(each -> each.configured().destination().ifPresent(Destination::catchUp));
    }

    /** Starts the appender. If it no longer uses the journal beside its file, this replays what an earlier run left there. */
    private void startWithLeftovers(RunningAppender running) throws Exception {
        Path journal = running.configured()
                .destination()
                .flatMap(Destination::defaultJournal)
                .filter(each -> !each.equals(running.configured().delivery().journal()))
                .filter(each -> !queues.holds(each) && Journals.isWaiting(each))
                .orElse(null);
        if (journal == null) {
            running.configured().appender().start();
            return;
        }
        DeliveryOptions options =
                new DeliveryOptions(DeliveryOptions.Mode.JOURNALED, journal, QueueOptions.DEFAULT, false, null);
        QueuedDelivery leftovers = new QueuedDelivery(running.direct(), options, queues);
        try {
            leftovers.open(System.nanoTime());
            running.configured().appender().start();
            leftovers.startDelivering();
        } finally {
            leftovers.close(System.nanoTime());
        }
    }

    /** Returns whether some drain is stuck inside its appender. Fallbacks, consoles and files come last, to take what others leave or log. */
    boolean closeDeliveries(List<RunningAppender> appenders) {
        long start = System.nanoTime();
        List<RunningAppender> inOrder = new ArrayList<>(appenders);
        inOrder.sort(Comparator.comparing((RunningAppender each) -> -each.fallbackDepth())
                .thenComparing(each -> each.configured().destination().isPresent()));
        List<QueuedDelivery> closing = queuesOf(inOrder);
        closing.removeIf(each -> !open.remove(each));
        // All stay open until the slowest is done, as its client may still log.
        closing.forEach(each -> each.flushBeforeClose(start));
        boolean stuck = false;
        for (QueuedDelivery each : closing) {
            stuck |= !each.close(start);
        }
        return stuck;
    }

    private static List<QueuedDelivery> queuesOf(List<RunningAppender> appenders) {
        List<QueuedDelivery> queued = new ArrayList<>();
        appenders.forEach(each -> each.queued().ifPresent(queued::add));
        return queued;
    }

    /** If some call is {@code stuck}, closing may be too. All then close in the background, and get only a short wait. */
    void close(List<RunningAppender> appenders, boolean stuck) {
        List<Future<?>> closings = new ArrayList<>();
        for (RunningAppender each : appenders) {
            each.direct().setClosed(true);
            if (!started.remove(each.configured().appender())) {
                continue;
            }
            if (stuck) {
                closings.add(Background.pool().submit(() -> each.direct().closeAppender(clock)));
            } else {
                each.direct().closeAppender(clock);
            }
        }
        long deadline = System.nanoTime() + STUCK_CLOSE_NANOS;
        closings.forEach(each -> Background.await(each, deadline - System.nanoTime()));
    }

    boolean hasStarted(RunningAppender appender) {
        return started.contains(appender.configured().appender());
    }
}
