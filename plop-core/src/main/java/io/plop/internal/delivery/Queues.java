package io.plop.internal.delivery;

import io.plop.internal.event.LogEvent;
import io.plop.internal.support.status.ExitHook;
import io.plop.internal.support.status.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The queues that are open, and who uses each. While there are any, an exit of the JVM drains them. */
public final class Queues {
    private final Clock clock;
    private final Status status;
    private final Map<Object, Use> open = new HashMap<>();
    private final ExitHook exitHook = new ExitHook("plop-exit", this::exit);
    private volatile List<Sink> sinks = List.of();
    private volatile boolean exiting;

    private record Use(Queue queue, List<QueuedDelivery> users) {}

    public Queues(Clock clock, Status status) {
        this.clock = clock;
        this.status = status;
    }

    /** Whether an appender of this engine has that journal open. */
    public synchronized boolean holds(Path journal) {
        return open.containsKey(journal);
    }

    synchronized Queue acquire(QueuedDelivery user) throws IOException {
        Use use = open.get(user.key());
        String format = user.sink().format();
        if (use == null || use.queue().isBypassed()) {
            use = new Use(new Queue(user.openRing(status), user, clock, status), new ArrayList<>());
            open.put(user.key(), use);
            drainAtExit(true);
        } else if (!use.queue().format().equals(format)) {
            throw new IOException("the journal " + user.key() + " is in use by another type of appender");
        }
        use.users().add(user);
        listSinks();
        return use.queue();
    }

    void closeIfOnly(QueuedDelivery user, Queue queue, long deadline) {
        synchronized (this) {
            if (!usersOf(user, queue).equals(List.of(user))) {
                return;
            }
        }
        release(user, queue, deadline);
    }

    /** Returns false if the drain is stuck inside that user's appender. */
    boolean release(QueuedDelivery user, Queue queue, long deadline) {
        QueuedDelivery heir;
        synchronized (this) {
            List<QueuedDelivery> users = usersOf(user, queue);
            users.remove(user);
            heir = users.isEmpty() ? null : users.get(users.size() - 1);
        }
        return heir == null ? close(user, queue, deadline) : queue.handOver(user, heir, deadline);
    }

    private List<QueuedDelivery> usersOf(QueuedDelivery user, Queue queue) {
        Use use = open.get(user.key());
        return use != null && use.queue() == queue ? use.users() : new ArrayList<>();
    }

    private boolean close(QueuedDelivery user, Queue queue, long deadline) {
        boolean ended = queue.close(deadline);
        synchronized (this) {
            open.computeIfPresent(user.key(), (key, use) -> use.queue() == queue ? null : use);
            listSinks();
            drainAtExit(!open.isEmpty());
        }
        return ended;
    }

    private void listSinks() {
        sinks = open.values().stream()
                .flatMap(use -> use.users().stream())
                .map(QueuedDelivery::sink)
                .filter(Sink::isRemote)
                .toList();
    }

    /** Whether the client library of any remote appender logged the event. */
    boolean caused(LogEvent event) {
        for (Sink sink : sinks) {
            if (sink.caused(event)) {
                return true;
            }
        }
        return false;
    }

    boolean isExiting() {
        return exiting;
    }

    /** A framework may have been told to leave logging alone at exit, so the queues do not rely on it. */
    private void drainAtExit(boolean wanted) {
        if (!exitHook.setWanted(wanted)) {
            exiting = true;
        }
    }

    /** Other hooks may still log, so consoles and files go on directly, and other queues stay open. */
    private void exit() {
        exiting = true;
        long start = System.nanoTime();
        List<Map.Entry<QueuedDelivery, Queue>> all;
        synchronized (this) {
            all = open.values().stream()
                    .flatMap(use -> use.users().stream().map(user -> Map.entry(user, use.queue())))
                    .sorted(Comparator.comparing(each -> !each.getKey().isLocal()))
                    .toList();
        }
        for (Map.Entry<QueuedDelivery, Queue> each : all) {
            QueuedDelivery user = each.getKey();
            if (user.isLocal()) {
                close(user, each.getValue(), user.deadline(start));
            } else {
                user.flushBeforeClose(start);
            }
        }
    }
}
