package io.plop.internal.spi.engine;

import io.plop.internal.spi.event.DetailedEvent;

/** The bridge to another backend, to which SLF4J is bound, and which shares its loggers' levels and events with Plop. */
public interface BackendBridge {
    /** Whether its filters stop a call to one of Plop's own loggers. The event is not masked yet. */
    boolean denies(DetailedEvent event);

    /** Gives the event to its appenders, and returns whether Plop's are to have it too. */
    boolean offer(DetailedEvent event);

    /**
     * Tells it the configuration that runs, after every change.
     *
     * @param holding whether Plop holds all events for later, so that none may be written now
     * @param capturing whether a test may want events from below their loggers' levels
     */
    void follow(Configuration running, boolean holding, boolean capturing);

    /** Stops the appenders that it runs for Plop. */
    void close();
}
