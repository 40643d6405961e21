package io.plop.spring.internal.logs;

import io.plop.Level;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.tap.Tap;
import io.plop.internal.spi.tap.TappedEvents;
import io.plop.internal.spi.text.Buffer;
import java.time.Clock;
import java.util.List;

/** All that the endpoint keeps in memory, from when this is made until it is closed. */
public final class LogMemory implements AutoCloseable {
    final Clock clock;
    final long started;
    final long maxSize;
    final ApplicationFrames application;
    final RecentEvents events;
    final ErrorGroups errors;
    final Volume volume;

    /** One for the events and the volume, as taking a lock is a large part of what a line costs here. */
    private final Object lock = new Object();

    private final EventEncoder encoder;
    private final Tap tap;

    /** @param packages the application's own, whose DEBUG events it asks for if a request fails */
    public LogMemory(long maxSize, List<String> packages, Clock clock) {
        this.clock = clock;
        this.started = clock.millis();
        this.maxSize = maxSize;
        this.application = new ApplicationFrames(packages);
        this.events = new RecentEvents(maxSize / 16 * 11, lock);
        this.errors = new ErrorGroups(maxSize / 8, application);
        this.encoder = new EventEncoder(events.largestEvent());
        this.volume = new Volume(maxSize / 16 * 3, encoder, lock);
        this.tap = Tap.open("actuator-logs", packages, this::record);
    }

    /** Whatever may run the application's code comes before any lock. */
    private void record(DetailedEvent event) {
        Volume.Call call = volume.callOf(event);
        Buffer encoded = TappedEvents.scratch(event);
        long size = encoder.encode(event, call.logger().encodedName, encoded);
        // Spring's DEBUG events about the page's own requests would crowd out all others.
        boolean kept = event.level().isAtLeast(Level.INFO) || !TappedEvents.isOfReading(event);
        synchronized (lock) {
            volume.count(call, event.millis(), size);
            if (kept) {
                events.add(encoded, event.level(), event.isBelowLevel());
            }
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
