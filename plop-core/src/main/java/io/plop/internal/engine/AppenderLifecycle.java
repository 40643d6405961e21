package io.plop.internal.engine;

import io.plop.Appender;
import io.plop.ConfigurationException;
import io.plop.internal.appender.Destination;
import io.plop.internal.appender.InlineAppender;
import io.plop.internal.delivery.Delivery;
import io.plop.internal.delivery.QueueOptions;
import io.plop.internal.delivery.Queues;
import io.plop.internal.delivery.Sink;
import io.plop.internal.delivery.journal.Journals;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.status.Threads;
import java.io.Closeable;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Starts and closes each appender once, however many configurations hold it, and its queue around it. Guarded by the
 * engine's lock.
 */
final class AppenderLifecycle {
    private final Queues queues;
    private final Clock clock;
    private final Status status;
    private final Set<Appender> running = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<ConfiguredAppender> queueing = new HashSet<>();

    AppenderLifecycle(Queues queues, Clock clock, Status status) {
        this.queues = queues;
        this.clock = clock;
        this.status = status;
    }

    /**
     * Starts all of them or none.
     *
     * @param leaving those that they replace, whose queued events must reach a file before any new one
     */
    void start(List<ConfiguredAppender> outlets, List<ConfiguredAppender> leaving) {
        List<ConfiguredAppender> started = new ArrayList<>();
        List<ConfiguredAppender> opened = new ArrayList<>();
        // Starting a file may empty or prune it, so files are only tried until all else has started.
        List<ConfiguredAppender> inOrder = new ArrayList<>(outlets);
        inOrder.sort(Comparator.comparing(outlet -> outlet.appender() instanceof InlineAppender));
        ConfiguredAppender current = null;
        long start = System.nanoTime();
        try {
            for (ConfiguredAppender outlet : inOrder) {
                current = outlet;
                if (!running.contains(outlet.appender()) && outlet.destination().isPresent()) {
                    outlet.destination().get().check();
                }
                if (outlet.queued().isPresent()) {
                    if (queueing.add(outlet)) {
                        opened.add(outlet);
                    }
                    outlet.queued().get().open(start);
                }
            }
            for (ConfiguredAppender outlet : inOrder) {
                current = outlet;
                if (running.add(outlet.appender())) {
                    started.add(outlet);
                    startWithLeftovers(outlet);
                }
                outlet.setClosed(false);
            }
        } catch (Exception | LinkageError | OutOfMemoryError failure) {
            closeQueues(opened);
            close(started, false);
            String name = Objects.requireNonNull(current).name();
            ConfigurationException refusal = new ConfigurationException(
                    List.of("plop.appenders." + name + ": could not start: " + Status.describe(failure)));
            refusal.initCause(failure);
            throw refusal;
        }
        leaving.forEach(outlet -> outlet.queued().ifPresent(queued -> queued.retire(start)));
        outlets.forEach(outlet -> outlet.queued().ifPresent(Delivery::takeOver));
        started.forEach(outlet -> outlet.destination().ifPresent(Destination::catchUp));
    }

    /** Also replays the journal that an earlier run left beside a file which no longer has one there. */
    private void startWithLeftovers(ConfiguredAppender outlet) throws Exception {
        Delivery leftovers = outlet.destination()
                .flatMap(Destination::defaultJournal)
                .filter(journal -> !queues.holds(journal) && Journals.isWaiting(journal))
                .map(journal -> queues.delivery(
                        outlet.name(), (Sink) outlet.appender(), QueueOptions.DEFAULT.withJournal(journal)))
                .orElse(null);
        if (leftovers == null) {
            outlet.appender().start();
            return;
        }
        try {
            leftovers.open(System.nanoTime());
            outlet.appender().start();
            leftovers.takeOver();
        } finally {
            leftovers.close(System.nanoTime());
        }
    }

    /** The drains all work at once, so their deadlines run together. */
    void flush(List<ConfiguredAppender> outlets) {
        long start = System.nanoTime();
        for (ConfiguredAppender outlet : outlets) {
            if (outlet.queued().isPresent()) {
                outlet.queued().get().flush(start);
            } else if (running.contains(outlet.appender())) {
                attempt(outlet, "flush", outlet.appender()::flush);
            }
        }
    }

    /** Returns whether some drain is stuck inside its appender. Fallbacks, consoles and files come last, to take what others leave or log. */
    boolean closeQueues(List<ConfiguredAppender> outlets) {
        long start = System.nanoTime();
        // All stay open until the slowest is done, as its client may still log.
        outlets.stream()
                .filter(queueing::contains)
                .forEach(outlet -> outlet.queued().orElseThrow().flushBeforeClose(start));
        boolean stuck = false;
        for (ConfiguredAppender outlet : outlets.stream()
                .sorted(Comparator.comparing((ConfiguredAppender each) -> -each.fallbackDepth())
                        .thenComparing(each -> each.destination().isPresent()))
                .toList()) {
            if (queueing.remove(outlet)) {
                stuck |= !outlet.queued().orElseThrow().close(start);
            }
        }
        return stuck;
    }

    /** If some call is {@code stuck}, closing may be too. Each then gets a thread, and only a short wait. */
    void close(List<ConfiguredAppender> outlets, boolean stuck) {
        List<CompletableFuture<Void>> closings = new ArrayList<>();
        for (ConfiguredAppender outlet : outlets) {
            outlet.setClosed(true);
            if (running.remove(outlet.appender())) {
                closings.add(CompletableFuture.runAsync(
                        () -> {
                            outlet.tellOfLoss(clock);
                            attempt(outlet, "flush", outlet.appender()::flush);
                            attempt(outlet, "close", outlet.appender());
                        },
                        stuck
                                ? closing ->
                                        Threads.daemon("plop-closer", closing).start()
                                : Runnable::run));
            }
        }
        if (stuck) {
            CompletableFuture.allOf(closings.toArray(CompletableFuture<?>[]::new))
                    .completeOnTimeout(null, 1, TimeUnit.SECONDS)
                    .join();
        }
    }

    private void attempt(ConfiguredAppender outlet, String verb, Closeable action) {
        try {
            action.close();
        } catch (Exception | LinkageError failure) {
            status.report("appender '" + outlet.name() + "' failed to " + verb, failure);
        }
    }
}
