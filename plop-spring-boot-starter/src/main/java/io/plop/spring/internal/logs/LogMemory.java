package io.plop.spring.internal.logs;

import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.tap.Tap;
import io.plop.internal.spi.tap.TappedEvents;
import io.plop.internal.spi.text.Buffer;
import java.time.Clock;
import java.time.Instant;
import java.util.List;

/** All that the endpoint keeps in memory, from when this is made until it is closed. */
public final class LogMemory implements AutoCloseable {
    final Clock clock;
    final Instant started;
    final long maxSize;
    final ApplicationFrames application;
    final RecentEvents events;
    final ErrorGroups errors;
    final Volume volume;

    /** One for the events and the volume, as taking a lock is a large part of what a line costs here. */
    private final Object lock = new Object();

    private final EventEncoder encoder;
    private final Tap tap;

    /** @param packages the application's own */
    public LogMemory(long maxSize, List<String> packages, Clock clock) {
        this.clock = clock;
        this.started = clock.instant();
        this.maxSize = maxSize;
        this.application = new ApplicationFrames(packages);
        this.events = new RecentEvents(maxSize / 16 * 11, lock);
        this.errors = new ErrorGroups(maxSize / 8, application);
        this.volume = new Volume(maxSize / 16 * 3, lock);
        this.encoder = new EventEncoder(events.largestEvent());
        this.tap = Tap.open("actuator-logs", this::record);
    }

    /** Whatever may run the application's code comes before any lock. */
    private void record(DetailedEvent event) {
        Buffer encoded = TappedEvents.scratch(event);
        long size = encoder.encode(event, encoded);
        boolean counted;
        synchronized (lock) {
            counted = volume.countIfKnown(event, size);
            events.add(encoded, event.level(), event.isBelowLevel());
        }
        if (!counted) {
            volume.count(event, size);
        }
        errors.offer(event, encoded);
    }

    String appenderName() {
        return tap.appenderName();
    }

    @Override
    public void close() {
        tap.close();
    }
}
