package io.plop.internal.appender.file;

import io.plop.Options;
import io.plop.internal.appender.Destination.Frame;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.status.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The files that are open for the values of an MDC key. Finding one takes no lock; opening and closing take this object's. */
final class SiftedFiles {
    private static final int DEFAULT_MAX_OPEN = 1024;
    private static final Duration DEFAULT_IDLE_TIMEOUT = Duration.ofMinutes(30);
    private static final Duration LONGEST_IDLE = Duration.ofDays(36_500);
    private static final int CLOSED = -1;

    private final String fallback;
    private final int maxOpen;
    private final long idleMillis;
    private final boolean closesOldest;
    private final Status status;
    private final Map<String, Entry> open = new ConcurrentHashMap<>();

    private enum TooMany {
        DEFAULT_FILE,
        CLOSE_OLDEST
    }

    /** One value's file. It stays open while anyone uses it. */
    static final class Entry {
        private final String value;
        private final FileDestination destination;
        private final AtomicInteger users = new AtomicInteger(1);
        private volatile long usedAt;

        /** Whether its last user closes it. */
        private volatile boolean finalized;

        private Entry(String value, FileDestination destination, long now) {
            this.value = value;
            this.destination = destination;
            this.usedAt = now;
        }

        LogFile file() {
            return destination.logFile();
        }

        private boolean enter() {
            return users.updateAndGet(count -> count == CLOSED ? CLOSED : count + 1) != CLOSED;
        }
    }

    SiftedFiles(Options options, String fallback, Status status) {
        this.fallback = fallback;
        this.status = status;
        maxOpen = ComponentOptions.of(options).positive("max-open-files", DEFAULT_MAX_OPEN);
        Duration idle = options.get("idle-timeout", Duration.class, DEFAULT_IDLE_TIMEOUT);
        if (idle.compareTo(Duration.ofMillis(1)) < 0) {
            options.reject("idle-timeout", "must be more than nothing");
        }
        idleMillis = (idle.compareTo(LONGEST_IDLE) > 0 ? LONGEST_IDLE : idle).toMillis();
        closesOldest = options.get("too-many-files", TooMany.class, TooMany.DEFAULT_FILE) == TooMany.CLOSE_OLDEST;
    }

    /** The value's file if it is open, for an event at that time. The caller must {@linkplain #leave leave} it. */
    @Nullable
    Entry enter(String value, long millis) {
        Entry entry = open.get(value);
        if (entry == null || !entry.enter()) {
            return null;
        }
        entry.usedAt = millis;
        return entry;
    }

    /** With {@code close}, the file is closed as soon as nobody writes it. A later event opens it again. */
    void leave(Entry entry, boolean close) {
        if (close) {
            entry.finalized = true;
        }
        if (entry.users.decrementAndGet() == 0 && entry.finalized) {
            close(entry);
        }
    }

    boolean isOpen(String value) {
        return open.containsKey(value);
    }

    /** Whether another value's file may be opened. The default file is not counted, so that there is always one. */
    synchronized boolean makeRoom(long now) {
        while (open.size() - (open.containsKey(fallback) ? 1 : 0) >= maxOpen) {
            // A file in use cannot be closed. If all are in use, the number of threads bounds the excess.
            Entry oldest = open.values().stream()
                    .filter(entry -> !entry.value.equals(fallback) && entry.users.get() == 0)
                    .min(Comparator.comparingLong(entry -> entry.usedAt))
                    .orElse(null);
            if (oldest == null || !(closesOldest || isIdle(oldest, now))) {
                return closesOldest;
            }
            close(oldest);
        }
        return true;
    }

    /** Enters the value's file, which is opened unless another thread has just done so. */
    synchronized Entry open(String value, FileDestination destination, Frame frame, long millis) throws IOException {
        Entry opened = enter(value, millis);
        if (opened != null) {
            return opened;
        }
        try {
            destination.reopen(frame);
            destination.logFile().open(millis);
        } catch (IOException | RuntimeException failure) {
            destination.release();
            throw failure;
        }
        Entry entry = new Entry(value, destination, millis);
        open.put(value, entry);
        return entry;
    }

    private boolean isIdle(Entry entry, long now) {
        return Math.abs(now - entry.usedAt) >= idleMillis;
    }

    /** Rolls the files whose period is over and closes the idle ones. Returns when to ask again. */
    long rollAndCloseIdle(long now) {
        long next = now + idleMillis;
        for (Entry entry : open.values()) {
            // It does not enter the file, which would then seem too busy to make room for another.
            next = Math.min(next, entry.destination.rollIfDue(now));
            if (isIdle(entry, now) && close(entry)) {
                entry.destination.rolling().ifPresent(rolling -> rolling.pruneIfDue(now));
            } else {
                next = Math.min(next, entry.usedAt + idleMillis);
            }
        }
        return next;
    }

    /** Returns false if the file is in use. */
    private synchronized boolean close(Entry entry) {
        if (!entry.users.compareAndSet(0, CLOSED)) {
            return false;
        }
        open.remove(entry.value);
        try {
            entry.destination.release();
        } catch (IOException failure) {
            status.report("could not close " + entry.destination.name(), failure);
        }
        return true;
    }

    /** One that is in use is left to its writer. */
    void closeAll() {
        List.copyOf(open.values()).forEach(this::close);
    }
}
