package io.plop.internal.delivery;

import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.status.ExitHook;
import io.plop.internal.spi.status.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** An engine's open queues, by their stores. While there are any, an exit of the JVM drains them. */
public final class OpenQueues {
    private final Clock clock;
    private final Status status;
    private final Map<Store, RecordQueue> open = new ConcurrentHashMap<>();
    private final ExitHook exitHook = new ExitHook("plop-exit", this::exit);
    private volatile boolean exiting;

    public OpenQueues(Clock clock, Status status) {
        this.clock = clock;
        this.status = status;
    }

    /** Whether an appender of this engine has that journal open. */
    public boolean holds(Path journal) {
        return open.containsKey(new Store.Journal(journal));
    }

    /** Adds a user to that store's queue, which it opens if need be. */
    synchronized RecordQueue acquire(Store store, QueuedDelivery user) throws IOException {
        RecordQueue queue = open.get(store);
        String format = user.sink().format();
        if (queue == null || queue.hasStopped()) {
            queue = new RecordQueue(store, store.open(format, user.options().size(), status), user, clock, status);
            open.put(store, queue);
            updateExitHook();
        } else if (!queue.format().equals(format)) {
            throw new IOException("the journal " + store + " is in use by another type of appender");
        }
        queue.users().add(user);
        return queue;
    }

    /** Returns false if the drain is stuck inside its appender. */
    boolean close(RecordQueue queue, long deadline) {
        boolean ended = queue.close(deadline);
        synchronized (this) {
            open.remove(queue.store(), queue);
            updateExitHook();
        }
        return ended;
    }

    /** Whether the client library of any remote appender logged the event. */
    boolean isFromClient(LogEvent event) {
        for (RecordQueue queue : open.values()) {
            for (QueuedDelivery user : queue.users()) {
                if (user.sink().isFromClient(event)) {
                    return true;
                }
            }
        }
        return false;
    }

    boolean isExiting() {
        return exiting;
    }

    /** A framework may have been told to leave logging alone at exit, so the queues do not rely on it. */
    private void updateExitHook() {
        if (!exitHook.setWanted(!open.isEmpty())) {
            exiting = true;
        }
    }

    /** Other hooks may still log, so consoles and files go on directly, and other queues stay open. */
    private void exit() {
        exiting = true;
        long start = System.nanoTime();
        List<RecordQueue> all;
        synchronized (this) {
            all = open.values().stream()
                    .sorted(Comparator.comparing(queue -> !queue.served().isLocal()))
                    .toList();
        }
        for (RecordQueue queue : all) {
            long deadline = queue.served().deadline(start);
            if (queue.served().isLocal()) {
                close(queue, deadline);
            } else {
                queue.flushBeforeClose(deadline);
            }
        }
    }
}
