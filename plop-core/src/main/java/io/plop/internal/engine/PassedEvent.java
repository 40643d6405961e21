package io.plop.internal.engine;

import io.plop.internal.spi.engine.BridgedCalls;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.event.DefaultLoggingEvent;
import org.slf4j.event.KeyValuePair;
import org.slf4j.event.Level;

/** Carries what an event of another backend has besides its call. */
final class PassedEvent extends DefaultLoggingEvent {
    private final BridgedCalls.@Nullable Context context;

    /** The level is given beside it. */
    PassedEvent(
            Logger logger,
            @Nullable List<Marker> markers,
            @Nullable List<KeyValuePair> pairs,
            BridgedCalls.@Nullable Context context) {
        super(Level.INFO, logger);
        this.context = context;
        if (markers != null) {
            markers.forEach(this::addMarker);
        }
        if (pairs != null) {
            pairs.forEach(pair -> addKeyValue(pair.key, pair.value));
        }
        if (context != null) {
            setTimeStamp(context.millis());
        }
    }

    @Override
    public @Nullable String getThreadName() {
        return context == null ? null : context.thread();
    }

    @Nullable
    Map<String, String> mdc() {
        return context == null ? null : context.mdc();
    }
}
