package io.plop.internal.engine;

import io.plop.Filter.Decision;
import io.plop.Level;
import io.plop.internal.event.Callers;
import io.plop.internal.event.ClosingEvent;
import io.plop.internal.event.EventPool;
import io.plop.internal.event.LogEvent;
import io.plop.internal.pipeline.BridgeStage;
import io.plop.internal.pipeline.Route;
import io.plop.internal.spi.status.Threads;
import io.plop.internal.support.status.ConsoleEcho;
import java.io.Serializable;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;
import org.slf4j.event.LoggingEvent;
import org.slf4j.spi.LocationAwareLogger;
import org.slf4j.spi.LoggingEventAware;
import org.slf4j.spi.LoggingEventBuilder;
import org.slf4j.spi.NOPLoggingEventBuilder;

/** A named logger: the level check, and the way from a call to its route. */
public final class PlopLogger extends LevelMethods implements LocationAwareLogger, LoggingEventAware, Serializable {
    private static final long serialVersionUID = 1L;

    private static final LoggingEventBuilder NO_BUILDER = NOPLoggingEventBuilder.singleton();

    private static final StackGuard STACK = new StackGuard();

    static {
        // A call uses these outside its guard, where the heap or the stack may be too full to initialise them.
        Objects.requireNonNull(BridgeStage.NEW);
        Objects.requireNonNull(Decision.NEUTRAL);
        Objects.requireNonNull(org.slf4j.event.Level.INFO);
    }

    private final String name;
    private final transient Engine engine;
    private transient volatile Route route;

    /**
     * A bit for each level whose last event was asked for its caller. The next one's is then found at once, as a walk pays
     * for every frame between here and the layout. It is only a hint, so threads may race for it.
     */
    private transient int callerLevels;

    /** The route's level of that name, where a call can read it with a full stack. */
    private transient int requiredFrom;

    PlopLogger(String name, Engine engine, Route route) {
        this.name = name;
        this.engine = engine;
        this.route = route;
        this.threshold = route.lowestLevel().ordinal();
        this.requiredFrom = route.requiredFrom().ordinal();
    }

    void follow(Route next) {
        requiredFrom = next.requiredFrom().ordinal();
        route = next;
        threshold = next.lowestLevel().ordinal();
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    boolean confirms(Level level, @Nullable Marker marker) {
        return route.isEnabled(name, level, marker);
    }

    public boolean isEnabled(Level level, @Nullable Marker marker) {
        return threshold <= level.ordinal() && confirms(level, marker);
    }

    @Override
    public Level getEffectiveLevel() {
        return route.levelHere(name);
    }

    @Override
    public void log(
            @Nullable Marker marker,
            String boundary,
            int slf4jLevel,
            @Nullable String template,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable throwable) {
        Level level = Slf4jLevels.fromInt(slf4jLevel);
        if (threshold <= level.ordinal()) {
            call(BridgeStage.NEW, level, marker, template, throwable, 0, null, null, arguments, boundary, null);
        }
    }

    @Override
    public void log(LoggingEvent source) {
        Level level = Slf4jLevels.fromInt(source.getLevel().toInt());
        if (threshold <= level.ordinal()) {
            Object[] arguments = source.getArgumentArray();
            String boundary = source.getCallerBoundary();
            call(
                    BridgeStage.NEW,
                    level,
                    null,
                    source.getMessage(),
                    source.getThrowable(),
                    0,
                    null,
                    null,
                    arguments,
                    boundary,
                    source);
        }
    }

    /**
     * Takes a call that was made to the other backend's logger of this name.
     *
     * @param source gives the key-value pairs and more markers, if there are any
     */
    void receive(
            BridgeStage stage,
            Level level,
            @Nullable Marker marker,
            @Nullable String template,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable throwable,
            @Nullable String boundary,
            @Nullable LoggingEvent source) {
        call(stage, level, marker, template, throwable, 0, null, null, arguments, boundary, source);
    }

    @Override
    public LoggingEventBuilder makeLoggingEventBuilder(org.slf4j.event.Level level) {
        boolean required = false;
        try {
            required = requiredFrom <= Slf4jLevels.fromInt(level.toInt()).ordinal();
            return new GuardedEventBuilder(this, level, required, engine.status());
        } catch (OutOfMemoryError | StackOverflowError full) {
            if (required) {
                throw full;
            }
            return NO_BUILDER;
        }
    }

    @Override
    void emit(Level level, @Nullable Marker marker, @Nullable Object message, @Nullable Throwable throwable) {
        call(BridgeStage.NEW, level, marker, message, throwable, 0, null, null, null, null, null);
    }

    @Override
    void emit(
            Level level,
            @Nullable Marker marker,
            @Nullable String template,
            int count,
            @Nullable Object first,
            @Nullable Object second) {
        call(BridgeStage.NEW, level, marker, template, null, count, first, second, null, null, null);
    }

    @Override
    void emitAll(
            Level level, @Nullable Marker marker, @Nullable String template, @Nullable Object @Nullable [] arguments) {
        call(BridgeStage.NEW, level, marker, template, null, 0, null, null, arguments, null, null);
    }

    /** Every kind of call ends here, with its parts as parameters so that nothing is allocated to carry them. */
    private void call(
            BridgeStage stage,
            Level level,
            @Nullable Marker marker,
            @Nullable Object message,
            @Nullable Throwable throwable,
            int count,
            @Nullable Object first,
            @Nullable Object second,
            @Nullable Object @Nullable [] arguments,
            @Nullable String boundary,
            @Nullable LoggingEvent source) {
        boolean required = false;
        String refusal = null;
        Throwable cause = null;
        long thread = 0;
        try {
            thread = Threads.currentId();
            STACK.check();
            required = requiredFrom <= level.ordinal();
            Route taken = route;
            if ((!stage.hasPassedLevel() && taken.isForOtherWork(level)) || ConsoleEcho.noteEcho()) {
                return;
            }
            LogEvent event = taken.events().take();
            // Taken first and then checked again, so that a swap either sees this call or is seen by it.
            while (event != null && taken != route) {
                taken.events().release(event);
                taken = route;
                event = taken.events().take();
            }
            if (event == null) {
                engine.status().report("dropped an event of '" + name + "': log calls inside log calls went too deep");
                return;
            }
            try {
                event.begin(engine.clock(), name, level, boundary);
                event.addMarker(marker);
                event.setMessage(message, throwable);
                if (arguments == null) {
                    event.arguments(count, first, second);
                } else {
                    event.arguments(arguments, arguments.length);
                }
                if (source != null) {
                    copyContext(source, event);
                }
                int bit = 1 << level.ordinal();
                if ((callerLevels & bit) != 0 && source == null) {
                    event.origin().foundAhead(Callers.WALKER.walk(frames -> Callers.first(boundary, frames)));
                }
                taken.send(event, stage);
                refusal = event.refusal();
                if (event.origin().wasCallerWanted() != ((callerLevels & bit) != 0)) {
                    callerLevels ^= bit;
                }
            } finally {
                try {
                    taken.events().release(event);
                } catch (StackOverflowError noRoom) {
                    event.owner = EventPool.BROKEN;
                }
            }
        } catch (Throwable failure) {
            cause = failure;
            try {
                if (failure instanceof StackOverflowError) {
                    STACK.overflowed = thread;
                }
                engine.status().report("lost an event of '" + name + "'", failure);
            } catch (Throwable noRoom) {
                // The heap or the stack is too full even to tell of it.
            }
        }
        if (refusal != null || (required && cause != null)) {
            Refusals.failCaller(name, refusal, cause);
        }
    }

    /** Writes an event that a scope has held. A pooled one is borrowed only so that a swap waits for this too. */
    void resend(LogEvent event, Consumer<Route> sending) {
        try {
            boolean sent = false;
            while (!sent) {
                Route taken = route;
                LogEvent borrowed = taken.events().take();
                try {
                    sent = taken == route;
                    if (sent) {
                        sending.accept(taken.routeOf(event));
                    }
                } finally {
                    if (borrowed != null) {
                        taken.events().release(borrowed);
                    }
                }
            }
        } catch (Throwable failure) {
            try {
                engine.status().report("lost an event of '" + name + "'", failure);
            } catch (Throwable noRoom) {
                // The heap or the stack is too full even to tell of it.
            }
        }
    }

    private static void copyContext(LoggingEvent source, LogEvent event) {
        if (source.getMarkers() != null) {
            source.getMarkers().forEach(event::addMarker);
        }
        if (source.getKeyValuePairs() != null) {
            for (KeyValuePair pair : source.getKeyValuePairs()) {
                event.pairs().accept(pair.key, pair.value);
            }
        }
        if (source instanceof PassedEvent passed && passed.mdc() != null) {
            event.setMdc(passed.mdc());
        }
        if (source instanceof ClosingEvent closing) {
            closing.addTo(event);
        }
        // Set when SLF4J replays what was logged while it was starting.
        if (source.getTimeStamp() != 0 && source.getThreadName() != null) {
            event.setTimeAndThread(Instant.ofEpochMilli(source.getTimeStamp()), source.getThreadName());
        }
    }

    /** As with other SLF4J loggers, a serialisable class may keep one in a field. Only the name travels. */
    private Object readResolve() {
        return LoggerFactory.getLogger(name);
    }

    @Override
    public String toString() {
        return "Logger[" + name + "]";
    }
}
