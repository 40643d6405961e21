package io.plop.internal.engine;

import io.plop.Level;
import io.plop.internal.event.Callers;
import io.plop.internal.event.EventPool;
import io.plop.internal.event.LogEvent;
import io.plop.internal.pipeline.Route;
import io.plop.internal.support.status.Threads;
import java.io.Serializable;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.LoggingEvent;
import org.slf4j.spi.LocationAwareLogger;
import org.slf4j.spi.LoggingEventAware;
import org.slf4j.spi.LoggingEventBuilder;

/** A named logger: the level check, and the way from a call to its route. */
final class PlopLogger extends LevelMethods implements LocationAwareLogger, LoggingEventAware, Serializable {
    private static final long serialVersionUID = 1L;

    /** How deep a {@code toString} that logs may go. */
    private static final int DEEPEST_NESTING = 4;

    // An int[] and no class of Plop's, so that a pooled thread does not pin Plop's class loader.
    private static final ThreadLocal<int @Nullable []> NESTING = new ThreadLocal<>();

    private final String name;
    private final transient Engine engine;
    private transient volatile Route route;

    /**
     * A bit for each level whose last event was asked for its caller. The next one's is then found at once, as a walk pays
     * for every frame between here and the layout. It is only a hint, so threads may race for it.
     */
    private transient int callerLevels;

    PlopLogger(String name, Engine engine, Route route) {
        this.name = name;
        this.engine = engine;
        this.route = route;
        this.threshold = route.lowestLevel().ordinal();
    }

    void follow(Route next) {
        route = next;
        threshold = next.lowestLevel().ordinal();
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    boolean confirms(Level level) {
        return level.isAtLeast(getEffectiveLevel());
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
            call(level, marker, template, throwable, 0, null, null, arguments, boundary, null);
        }
    }

    @Override
    public void log(LoggingEvent source) {
        Level level = Slf4jLevels.fromInt(source.getLevel().toInt());
        if (threshold <= level.ordinal()) {
            Object[] arguments = source.getArgumentArray();
            String boundary = source.getCallerBoundary();
            call(level, null, source.getMessage(), source.getThrowable(), 0, null, null, arguments, boundary, source);
        }
    }

    @Override
    public LoggingEventBuilder makeLoggingEventBuilder(org.slf4j.event.Level level) {
        return new GuardedEventBuilder(this, level, engine.status());
    }

    @Override
    void emit(Level level, @Nullable Marker marker, @Nullable Object message, @Nullable Throwable throwable) {
        call(level, marker, message, throwable, 0, null, null, null, null, null);
    }

    @Override
    void emit(
            Level level,
            @Nullable Marker marker,
            @Nullable String template,
            int count,
            @Nullable Object first,
            @Nullable Object second) {
        call(level, marker, template, null, count, first, second, null, null, null);
    }

    @Override
    void emitAll(
            Level level, @Nullable Marker marker, @Nullable String template, @Nullable Object @Nullable [] arguments) {
        call(level, marker, template, null, 0, null, null, arguments, null, null);
    }

    /** Every kind of call ends here, with its parts as parameters so that nothing is allocated to carry them. */
    private void call(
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
        try {
            if (route.isForOtherWork(level)) {
                return;
            }
            int[] nesting = nesting();
            if (nesting[0] == DEEPEST_NESTING) {
                engine.status().report("dropped an event of '" + name + "': log calls inside log calls went too deep");
                return;
            }
            int threadHash = (int) Threads.currentId();
            LogEvent event = EventPool.take(threadHash);
            nesting[0]++;
            try {
                event.begin(engine.clock(), name, level, boundary);
                event.mark(marker);
                event.say(message, throwable);
                if (arguments == null) {
                    event.arguments(count, first, second);
                } else {
                    event.arguments(arguments, arguments.length);
                }
                if (source != null) {
                    takeOver(source, event);
                }
                int bit = 1 << level.ordinal();
                if ((callerLevels & bit) != 0 && source == null) {
                    event.origin().foundAhead(Callers.WALKER.walk(frames -> Callers.first(boundary, frames)));
                }
                send(event, threadHash);
                if (event.origin().wasCallerWanted() != ((callerLevels & bit) != 0)) {
                    callerLevels ^= bit;
                }
            } finally {
                nesting[0]--;
                event.release();
            }
        } catch (Throwable failure) {
            engine.status().report("lost an event of '" + name + "'", failure);
        }
    }

    /** Writes an event that a scope has held. */
    void resend(LogEvent event) {
        try {
            send(event, (int) Threads.currentId());
        } catch (Throwable failure) {
            engine.status().report("lost an event of '" + name + "'", failure);
        }
    }

    private static int[] nesting() {
        int[] nesting = NESTING.get();
        if (nesting == null) {
            nesting = new int[1];
            NESTING.set(nesting);
        }
        return nesting;
    }

    private static void takeOver(LoggingEvent source, LogEvent event) {
        if (source.getMarkers() != null) {
            source.getMarkers().forEach(event::mark);
        }
        if (source.getKeyValuePairs() != null) {
            source.getKeyValuePairs().forEach(pair -> event.pairs().accept(pair.key, pair.value));
        }
        // Set when SLF4J replays what was logged while it was starting.
        if (source.getTimeStamp() != 0 && source.getThreadName() != null) {
            event.happened(Instant.ofEpochMilli(source.getTimeStamp()), source.getThreadName());
        }
    }

    /** Enters first and then checks the route again, so a swap either sees this call or is seen by it. */
    private void send(LogEvent event, int threadHash) {
        while (true) {
            Route taken = route;
            taken.inFlight().enter(threadHash);
            try {
                if (taken == route) {
                    taken.send(event);
                    return;
                }
            } finally {
                taken.inFlight().leave(threadHash);
            }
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
