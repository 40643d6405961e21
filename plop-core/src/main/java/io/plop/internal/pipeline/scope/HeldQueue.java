package io.plop.internal.pipeline.scope;

import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.spi.status.Status;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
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
    private @Nullable Gap gap;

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
                dropOldest();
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

    private void dropOldest() {
        HeldEvent oldest = events.remove();
        size -= oldest.weight();
        dropped++;
        gap = Gap.at(oldest);
    }

    /** Gives up an event for the sake of the cap on all scopes. */
    void makeRoom() {
        HeldEvents pool = Objects.requireNonNull(all);
        dropOldest();
        account(pool);
        if (finished) {
            droppedLate++;
        } else {
            pool.countDropped(1);
        }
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
            if (gap != null) {
                result.add((events.isEmpty() ? gap : Gap.at(events.element())).notice(dropped, limitKeys));
            }
            result.addAll(events);
            events.clear();
            pool.countDropped(droppedLate);
            gap = null;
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

    /** What the notice of dropped events takes from the event next to it, so that it goes to the same places. */
    @SuppressWarnings("ArrayRecordComponent") // The MDC's array is shared and never changed.
    private record Gap(
            Instant time,
            String logger,
            Level level,
            List<Marker> markers,
            String[] mdc,
            long number,
            HeldEvent.Writer writer) {
        static Gap at(HeldEvent held) {
            LogEvent event = held.event();
            return new Gap(
                    event.time(),
                    event.loggerName(),
                    event.level(),
                    event.markers(),
                    event.mdcEntries(),
                    held.number(),
                    held.writer());
        }

        HeldEvent notice(long dropped, String limitKeys) {
            LogEvent notice = LogEvent.notice(
                    Clock.fixed(time, ZoneOffset.UTC),
                    logger,
                    level,
                    "Plop dropped " + Status.events(dropped) + " of this scope before here: see " + limitKeys);
            notice.setMarkersAndMdc(markers, mdc);
            notice.setBelowLevel();
            return new HeldEvent(notice, 0, number, writer);
        }
    }
}
