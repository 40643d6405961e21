package io.plop.connectors.internal.otel;

import io.plop.Appender;
import io.plop.Event;
import io.plop.internal.spi.event.ThrowableData;
import io.plop.internal.spi.factory.Events;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Emits what OpenTelemetry's instrumentation of Logback would, masked. It runs on the caller's thread, where the span is.
 * The SDK does the queueing.
 */
public final class InstrumentationAppender implements Appender {
    private static final int MOST_EARLY = 1000;

    private final ReflectedApi api;
    private final Predicate<String> capturedMdc;
    private final List<Event> early = new ArrayList<>();
    private volatile @Nullable Object openTelemetry;

    /** @param capturedMdc which of the MDC's keys become attributes */
    public InstrumentationAppender(ReflectedApi api, Predicate<String> capturedMdc) {
        this.api = api;
        this.capturedMdc = capturedMdc;
    }

    public boolean isWaiting() {
        return openTelemetry == null;
    }

    /** Emits the first events that came before it, and all from now on. */
    public void emitTo(Object target) throws ReflectiveOperationException {
        List<Event> waiting;
        synchronized (early) {
            openTelemetry = target;
            waiting = List.copyOf(early);
            early.clear();
        }
        for (Event event : waiting) {
            emit(target, event);
        }
    }

    @Override
    public void append(Event event) throws Exception {
        Object target = openTelemetry == null ? keepUnlessReady(event) : openTelemetry;
        if (target != null) {
            emit(target, event);
        }
    }

    private @Nullable Object keepUnlessReady(Event event) {
        synchronized (early) {
            if (openTelemetry == null) {
                if (early.size() == MOST_EARLY) {
                    throw new IllegalStateException(
                            "there is no OpenTelemetry bean yet, after " + MOST_EARLY + " events");
                }
                early.add(event);
            }
            return openTelemetry;
        }
    }

    private void emit(Object target, Event event) throws ReflectiveOperationException {
        Map<String, String> attributes = new LinkedHashMap<>(event.mdc());
        attributes.keySet().removeIf(capturedMdc.negate());
        attributes.putAll(ofException(Events.detailed(event).thrown()));
        api.emit(target, event, attributes);
    }

    static Map<String, String> ofException(@Nullable ThrowableData thrown) {
        Map<String, String> attributes = new LinkedHashMap<>();
        if (thrown != null) {
            attributes.put("exception.type", thrown.type());
            attributes.put("exception.stacktrace", Events.stackTrace(thrown));
            if (thrown.message() != null) {
                attributes.put("exception.message", thrown.message());
            }
        }
        return attributes;
    }
}
