package io.plop.internal.spi.tap;

import io.plop.Level;
import io.plop.internal.delivery.InlineAppender;
import io.plop.internal.event.LogEvent;
import io.plop.internal.pipeline.scope.DebugOnErrorAppender;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.engine.AddOnAppenders;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.settings.LoggerNames;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Gives a listener each masked event that passes its logger's level and filters, once, on the caller's thread. */
public final class Tap implements AutoCloseable {
    private final AddOnAppenders attached;
    private final String name;

    private record Listening(List<String> debugLoggers, Consumer<DetailedEvent> listener)
            implements InlineAppender, DebugOnErrorAppender {
        @Override
        public void write(LogEvent event) {
            listener.accept(event);
        }
    }

    private Tap(AddOnAppenders attached, String name) {
        this.attached = attached;
        this.name = name;
    }

    /**
     * Starts to listen.
     *
     * @param name that of the appender which stands for it. It gets a number if another application has one already
     * @param debugLoggers unless debug on error is on, the listener alone gets the DEBUG events that failed requests and
     *     jobs log to these, and their closing events
     * @param listener must keep nothing of the event, which is reused. {@link TappedEvents} reads it without a copy
     */
    public static synchronized Tap open(String name, List<String> debugLoggers, Consumer<DetailedEvent> listener) {
        AddOnAppenders attached = Backend.addOnAppenders();
        String free = Stream.iterate(1, number -> number + 1)
                .map(number -> number == 1 ? name : name + "-" + number)
                .filter(each -> Backend.running().usedAppenders().stream()
                        .noneMatch(used -> used.name().equals(each)))
                .findFirst()
                .orElseThrow();
        attached.attach(free, new Listening(debugLoggers, listener), Level.ALL, Tap::lastLoggers);
        return new Tap(attached, free);
    }

    /** Those at which an event's climb ends. One that is neither additive nor has an appender is meant to be silent. */
    private static List<String> lastLoggers(Configuration configuration) {
        return configuration.configuredLoggers().stream()
                .filter(logger -> logger.equals(LoggerNames.ROOT)
                        || (!configuration.isAdditive(logger)
                                && !configuration.appendersOf(logger).isEmpty()))
                .toList();
    }

    public String appenderName() {
        return name;
    }

    @Override
    public void close() {
        attached.detach(name);
    }
}
