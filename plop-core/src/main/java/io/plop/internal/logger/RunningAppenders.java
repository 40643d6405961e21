package io.plop.internal.logger;

import io.plop.Appender;
import io.plop.ConfigurationException;
import io.plop.internal.appender.InlineAppender;
import io.plop.internal.pipeline.Outlet;
import io.plop.internal.status.Status;
import java.io.Closeable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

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
        // The application's appenders come first: they are likelier to fail, and opening a file may truncate it.
        List<Outlet> inOrder = new ArrayList<>(outlets);
        inOrder.sort(Comparator.comparing(outlet -> outlet.appender() instanceof InlineAppender));
        for (Outlet outlet : inOrder) {
            try {
                if (running.add(outlet.appender())) {
                    started.add(outlet);
                    outlet.appender().start();
                }
                outlet.setClosed(false);
            } catch (Exception | LinkageError failure) {
                close(started);
                ConfigurationException refusal = new ConfigurationException(
                        List.of("plop.appenders." + outlet.name() + ": could not start: " + Status.describe(failure)));
                refusal.initCause(failure);
                throw refusal;
            }
        }
    }

    void flush(List<Outlet> outlets) {
        for (Outlet outlet : outlets) {
            if (running.contains(outlet.appender())) {
                attempt(outlet, "flush", outlet.appender()::flush);
            }
        }
    }

    void close(List<Outlet> outlets) {
        for (Outlet outlet : outlets) {
            outlet.setClosed(true);
            if (running.remove(outlet.appender())) {
                attempt(outlet, "flush", outlet.appender()::flush);
                attempt(outlet, "close", outlet.appender());
            }
        }
    }

    private void attempt(Outlet outlet, String verb, Closeable action) {
        try {
            action.close();
        } catch (Exception | LinkageError failure) {
            status.report("appender '" + outlet.name() + "' failed to " + verb, failure);
        }
    }
}
