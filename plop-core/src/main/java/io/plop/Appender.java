package io.plop;

import java.io.Closeable;
import java.io.IOException;

/**
 * Takes events to a destination. Plop applies the appender's threshold and filters first, and calls it from many
 * threads at once. Events that the appender itself logs are not handed back to it.
 */
@FunctionalInterface
public interface Appender extends Closeable {

    /**
     * Writes one event. What this throws is counted and reported. Behind a queue, an {@link IOException} has the event
     * offered again.
     */
    void append(Event event) throws Exception;

    /**
     * Opens the destination, before the first event. Do it here and not in the constructor, which also runs for
     * configurations that are then refused. What this throws fails the configuration. A ready-made appender is started
     * again if a configuration takes it up after it was closed.
     */
    default void start() throws Exception {}

    /** Writes out whatever is held back. */
    default void flush() throws IOException {}

    /** Releases the destination, after the last event. */
    @Override
    default void close() throws IOException {}
}
