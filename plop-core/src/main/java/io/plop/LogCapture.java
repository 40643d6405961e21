package io.plop;

import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.pipeline.scope.Capture;
import java.util.List;
import java.util.Objects;

/**
 * Collects events for a test. It takes nothing away from the appenders, and outlasts every change of configuration, such as
 * the start of a Spring context.
 *
 * <pre>{@code
 * try (LogCapture logs = LogCapture.start()) {
 *     checkout.pay(person);
 *     assertThat(logs.events()).extracting(Event::message).containsExactly("order 42 placed");
 * }
 * }</pre>
 *
 * <p>Events are taken after masking and ahead of all filters.
 */
public final class LogCapture implements AutoCloseable {
    private final Capture capture;

    private LogCapture(Level level, boolean allThreads) {
        capture = new Capture(Objects.requireNonNull(level, "level"), allThreads);
        Bootstrap.configuredEngine().captures().start(capture);
    }

    /**
     * Collects what this thread logs, and the tasks that its {@linkplain LogScope#wrap(Runnable) context follows}. Tests
     * that run in parallel do not see each other's events.
     */
    public static LogCapture start() {
        return start(Level.OFF);
    }

    /** As {@link #start()}, and also the events from that level up which their logger's level would stop. */
    public static LogCapture start(Level level) {
        return new LogCapture(level, false);
    }

    /** Collects what any thread logs, such as those of a server. It sees tests that run in parallel too. */
    public static LogCapture startOnAllThreads() {
        return startOnAllThreads(Level.OFF);
    }

    /** As {@link #startOnAllThreads()}, and also the events from that level up which their logger's level would stop. */
    public static LogCapture startOnAllThreads(Level level) {
        return new LogCapture(level, true);
    }

    /**
     * The events so far, oldest first.
     *
     * @throws IllegalStateException if there were over 100,000, which are not all kept
     */
    public List<Event> events() {
        return events(Logger.ROOT_LOGGER_NAME);
    }

    /** The events of that logger and those below it. */
    public List<Event> events(String logger) {
        return capture.events(logger);
    }

    /** The events of that class's logger and those below it. */
    public List<Event> events(Class<?> type) {
        return events(type.getName());
    }

    /** Stops collecting. The events can still be read. */
    @Override
    public void close() {
        Bootstrap.engine().captures().stop(capture);
    }
}
