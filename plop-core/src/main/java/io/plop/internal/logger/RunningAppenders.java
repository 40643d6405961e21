package io.plop.internal.logger;

import io.plop.Appender;
import io.plop.ConfigurationException;
import io.plop.internal.appender.InlineAppender;
import io.plop.internal.appender.RecordAppender;
import io.plop.internal.pipeline.Outlet;
import io.plop.internal.status.Status;
import java.io.Closeable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Starts and closes each appender once, however many configurations hold it. Guarded by the engine's lock. */
final class RunningAppenders {
    private final Status status;
    private final Set<Appender> running = Collections.newSetFromMap(new IdentityHashMap<>());

    RunningAppenders(Status status) {
        this.status = status;
    }

    /** Starts all of them or none. */
    void start(List<Outlet> outlets) {
        List<Outlet> started = new ArrayList<>();
        // Starting a file may empty or prune it, so files are only tried until all else has started.
        List<Outlet> inOrder = new ArrayList<>(outlets);
        inOrder.sort(Comparator.comparing(outlet -> outlet.appender() instanceof InlineAppender));
        Outlet current = null;
        try {
            for (Outlet outlet : inOrder) {
                current = outlet;
                if (!running.contains(outlet.appender()) && outlet.appender() instanceof RecordAppender records) {
                    records.destination().check();
                }
            }
            for (Outlet outlet : inOrder) {
                current = outlet;
                if (running.add(outlet.appender())) {
                    started.add(outlet);
                    outlet.appender().start();
                }
                outlet.setClosed(false);
            }
        } catch (Exception | LinkageError failure) {
            close(started, false);
            String name = Objects.requireNonNull(current).name();
            ConfigurationException refusal = new ConfigurationException(
                    List.of("plop.appenders." + name + ": could not start: " + Status.describe(failure)));
            refusal.initCause(failure);
            throw refusal;
        }
    }

    void flush(List<Outlet> outlets) {
        for (Outlet outlet : outlets) {
            if (running.contains(outlet.appender())) {
                attempt(outlet, "flush", outlet.appender()::flush);
            }
        }
    }

    /** If some call is {@code stuck}, closing may be too. Each then gets a thread, and only a short wait. */
    void close(List<Outlet> outlets, boolean stuck) {
        List<CompletableFuture<Void>> closings = new ArrayList<>();
        for (Outlet outlet : outlets) {
            outlet.setClosed(true);
            if (running.remove(outlet.appender())) {
                closings.add(CompletableFuture.runAsync(
                        () -> {
                            attempt(outlet, "flush", outlet.appender()::flush);
                            attempt(outlet, "close", outlet.appender());
                        },
                        stuck ? RunningAppenders::inBackground : Runnable::run));
            }
        }
        if (stuck) {
            CompletableFuture.allOf(closings.toArray(CompletableFuture<?>[]::new))
                    .completeOnTimeout(null, 1, TimeUnit.SECONDS)
                    .join();
        }
    }

    private static void inBackground(Runnable closing) {
        Thread thread = new Thread(closing, "plop-closer");
        thread.setDaemon(true);
        thread.start();
    }

    private void attempt(Outlet outlet, String verb, Closeable action) {
        try {
            action.close();
        } catch (Exception | LinkageError failure) {
            status.report("appender '" + outlet.name() + "' failed to " + verb, failure);
        }
    }
}
