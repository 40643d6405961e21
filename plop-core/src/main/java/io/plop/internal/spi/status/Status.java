package io.plop.internal.spi.status;

import io.plop.DeliveryException;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Reports Plop's own troubles on standard error, each subject at most once a minute. Never throws. */
public final class Status {
    /** The logger under whose name Plop's own notices stand in a log. */
    public static final String LOGGER = "io.plop.Plop";

    private static final long QUIET_MILLIS = 60_000;
    private static final int MOST_SUBJECTS = 256;

    private final Clock clock;
    private final Map<String, Subject> subjects = new HashMap<>();
    private final Queue<Future<?>> asides = new ConcurrentLinkedQueue<>();

    private final Map<String, AppenderCounters> allCounters = new ConcurrentHashMap<>();

    private static final class Subject {
        long reportedAt;
        long heldBack;
    }

    public Status(Clock clock) {
        this.clock = clock;
    }

    /** The counts for the appender of that name. */
    public AppenderCounters counters(String appender) {
        return allCounters.computeIfAbsent(appender, name -> new AppenderCounters());
    }

    /** Reports {@code trouble}, which is also what repeats are recognised by. */
    public void report(String trouble) {
        report(trouble, null);
    }

    public void report(String trouble, @Nullable Throwable cause) {
        try {
            long heldBack = admit(trouble);
            if (heldBack >= 0) {
                print(trouble, cause, heldBack);
            }
        } catch (Throwable nowhereToTell) {
            // Out of stack or memory, or standard error is broken. The log call must still return.
        }
    }

    /** Reports from another thread, and waits at most that long for it: standard error may be what is stuck. */
    public void reportAside(String trouble, @Nullable Throwable cause, Duration longest) {
        long heldBack = admit(trouble);
        if (heldBack >= 0) {
            Future<?> printing = Background.pool().submit(() -> print(trouble, cause, heldBack));
            asides.removeIf(Future::isDone);
            asides.add(printing);
            Background.await(printing, longest.toNanos());
        }
    }

    /** Waits at most that long for the reports that other threads have yet to print, as the JVM's exit would not. */
    public void awaitReports(Duration longest) {
        long deadline = System.nanoTime() + longest.toNanos();
        asides.forEach(printing -> Background.await(printing, deadline - System.nanoTime()));
    }

    private static void print(String trouble, @Nullable Throwable cause, long heldBack) {
        Buffer line = new Buffer().append("Plop: ").append(trouble);
        if (cause != null) {
            line.append(": ").append(describe(cause));
        }
        if (heldBack > 0) {
            line.append(" (and ").appendNumber(heldBack).append(" more times since the last report)");
        }
        LineBreaks.INDENT.guard(line, 0);
        System.err.println(line);
    }

    /** How many reports were held back before this one, or -1 if this one is held back too. */
    private synchronized long admit(String trouble) {
        long now = clock.millis();
        if (subjects.size() >= MOST_SUBJECTS && !subjects.containsKey(trouble)) {
            subjects.values().removeIf(each -> Math.abs(now - each.reportedAt) >= QUIET_MILLIS);
        }
        String key = subjects.size() < MOST_SUBJECTS || subjects.containsKey(trouble) ? trouble : "";
        Subject subject = subjects.get(key);
        if (subject == null) {
            subject = new Subject();
            subjects.put(key, subject);
        } else if (Math.abs(now - subject.reportedAt) < QUIET_MILLIS) {
            subject.heldBack++;
            return -1;
        }
        long heldBack = subject.heldBack;
        subject.heldBack = 0;
        subject.reportedAt = now;
        return heldBack;
    }

    /** "1 event" or "2 events". */
    public static String events(long count) {
        return count + (count == 1 ? " event" : " events");
    }

    /** The throwable's class, message and, unless the fault lies outside the program, its place. */
    public static String describe(Throwable cause) {
        try {
            if (cause instanceof DeliveryException told) {
                return told.getMessage() + (told.getCause() == null ? "" : ": " + told.getCause());
            }
            StackTraceElement[] frames = cause.getStackTrace();
            return cause + (frames.length == 0 || cause instanceof IOException ? "" : " at " + frames[0]);
        } catch (Throwable broken) {
            return cause.getClass().getName();
        }
    }
}
