package io.plop;

import java.util.List;

/**
 * An appender that sends events to another system, several at a time. Like Plop's own remote appenders it is always
 * behind a queue or a journal, and Plop does the waiting, the retrying and the counting.
 *
 * <p>If a shutdown hook logs after Plop has closed the appender, Plop calls {@link #start} again and sends each such
 * event before its call returns. No further {@link #close} follows, as the JVM is about to halt.
 */
@FunctionalInterface
public interface BatchAppender extends Appender {

    /**
     * Sends the events, and returns once the destination has them all. It runs on the queue's thread, so it may block,
     * but should set a timeout. The list is in order, is never empty and cannot be changed.
     *
     * @throws DeliveryException to say what kind of failure it was. Any other {@link java.io.IOException} counts as
     *     temporary. So does any other exception, unless it keeps coming for one event while others get through: that
     *     event is then given up.
     */
    void send(List<Event> events) throws Exception;

    /** Sends a batch of one. */
    @Override
    default void append(Event event) throws Exception {
        send(List.of(event));
    }
}
