package io.plop.internal.pipeline.scope;

import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.status.Status;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** The events that one scope holds for one reason. They are taken once, and after that it holds no more. */
final class HeldQueue {
    private final ScopeBuffer scope;

    /** The keys to name when events have been dropped. */
    private final String limitKeys;

    /** Known from the first event on, so a scope that holds none takes no lock. It guards the fields that follow. */
    private volatile @Nullable HeldEvents all;

    private final Deque<HeldEvent> events = new ArrayDeque<>(0);
    private HeldEvents.@Nullable Share share;
    private long size;
    private long dropped;

    /** Dropped after the work's end, which is a loss only if it fails after all. */
    private long droppedLate;

    private long countedAsLeftOut;

    /** Stands for the dropped events until they have been told of. */
    private @Nullable Supplier<HeldEvent> notice;

    private volatile boolean taken;
    private volatile boolean finished;

    HeldQueue(ScopeBuffer scope, String limitKeys) {
        this.scope = scope;
        this.limitKeys = limitKeys;
    }

    ScopeBuffer scope() {
        return scope;
    }

    boolean isTaken() {
        return taken;
    }

    boolean isFinished() {
        return finished;
    }

    /** The oldest events make room, as the newest are the nearest to a failure. Returns false once they are taken. */
    boolean addDroppingOldest(HeldEvent event, DebugOnError limits, HeldEvents pool) {
        all = pool;
        synchronized (pool) {
            if (taken) {
                return false;
            }
            append(event);
            while (events.size() > 1 && (events.size() > limits.maxEvents() || size > limits.maxSize())) {
                dropOldest(1);
            }
            account(pool);
            pool.shrinkTo(limits.maxTotalSize());
            return true;
        }
    }

    /** Only work that has ended well makes room. Returns false if there is none, or once the events are taken. */
    boolean addIfRoom(HeldEvent event, Sampling limits, HeldEvents pool) {
        all = pool;
        synchronized (pool) {
            if (taken || events.size() >= limits.maxEvents()) {
                return false;
            }
            if (!finished && (pool.isShutDown() || !pool.shrinkTo(limits.maxTotalSize() - event.weight()))) {
                return false;
            }
            append(event);
            account(pool);
            pool.shrinkTo(limits.maxTotalSize());
            return true;
        }
    }

    private void append(HeldEvent event) {
        events.add(event);
        size += event.weight();
    }

    private void dropOldest(int count) {
        for (int i = 1; i < count; i++) {
            size -= events.remove().weight();
        }
        HeldEvent last = events.remove();
        size -= last.weight();
        notice = noticeBeside(last);
        dropped += count;
    }

    /** Gives up an event for the sake of the cap on all scopes, or all of them if the work is over. */
    void makeRoom() {
        HeldEvents pool = Objects.requireNonNull(all);
        if (finished) {
            droppedLate += events.size();
            dropOldest(events.size());
        } else {
            pool.countDropped(1);
            dropOldest(1);
        }
        account(pool);
    }

    /** Says that the work is over, so that the events count as left out unless they are taken after all. */
    void finish() {
        finished = true;
        HeldEvents pool = all;
        if (pool != null) {
            synchronized (pool) {
                account(pool);
            }
        }
    }

    /** The events in their order, after a notice of those that were dropped. */
    List<HeldEvent> take() {
        taken = true;
        HeldEvents pool = all;
        if (pool == null) {
            return List.of();
        }
        List<HeldEvent> result = new ArrayList<>();
        synchronized (pool) {
            if (notice != null) {
                result.add((events.isEmpty() ? notice : noticeBeside(events.element())).get());
            }
            result.addAll(events);
            events.clear();
            pool.countDropped(droppedLate);
            notice = null;
            size = 0;
            droppedLate = 0;
            account(pool);
        }
        return result;
    }

    /** Tells the pool what is held now. */
    private void account(HeldEvents pool) {
        if (share == null) {
            share = pool.shareFor(this);
        }
        boolean over = finished;
        pool.update(share, size, over);
        long leftOut = over ? dropped + events.size() : 0;
        pool.countLeftOut(leftOut - countedAsLeftOut);
        countedAsLeftOut = leftOut;
    }

    /** The notice of dropped events goes to the same places as the event next to it, which it must not keep alive. */
    private Supplier<HeldEvent> noticeBeside(HeldEvent held) {
        Clock time = Clock.fixed(held.event().time(), ZoneOffset.UTC);
        String logger = held.event().loggerName();
        Level level = held.event().level();
        List<Marker> markers = held.event().markers();
        String[] mdc = held.event().mdcEntries();
        long number = held.number();
        HeldEvent.Writer writer = held.writer();
        return () -> {
            String text = "Plop dropped " + Status.events(dropped) + " of this scope before here: see " + limitKeys;
            LogEvent event = LogEvent.notice(time, logger, level, text);
            event.setMarkersAndMdc(markers, mdc);
            event.setBelowLevel();
            return new HeldEvent(event, 0, number, writer);
        };
    }
}
