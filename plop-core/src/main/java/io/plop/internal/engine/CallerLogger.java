package io.plop.internal.engine;

import io.plop.Level;
import io.plop.internal.event.CallSite;
import io.plop.internal.event.Callers;
import io.plop.internal.spi.settings.LoggerNames;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.spi.LoggingEventBuilder;

/** The one logger that finds, on each call, the logger of the method or class that made it. */
final class CallerLogger extends LevelMethods {
    private final Engine engine;

    CallerLogger(Engine engine) {
        this.engine = engine;
    }

    /** Below the lowest level of any logger, a call need not find out whose it is. */
    void follow(Level lowest) {
        threshold = lowest.ordinal();
    }

    private PlopLogger target() {
        CallSite site = Callers.site();
        if (site == null) {
            return engine.logger(LoggerNames.ROOT);
        }
        String method = site.className() + '#' + site.method();
        return engine.logger(engine.pipeline().tree().configs().containsKey(method) ? method : site.className());
    }

    @Override
    public String getName() {
        return target().getName();
    }

    @Override
    public Level getEffectiveLevel() {
        return target().getEffectiveLevel();
    }

    @Override
    boolean confirms(Level level, @Nullable Marker marker) {
        return target().confirms(level, marker);
    }

    @Override
    public LoggingEventBuilder makeLoggingEventBuilder(org.slf4j.event.Level level) {
        return target().makeLoggingEventBuilder(level);
    }

    @Override
    void emit(Level level, @Nullable Marker marker, @Nullable Object message, @Nullable Throwable throwable) {
        target().emit(level, marker, message, throwable);
    }

    @Override
    void emit(
            Level level,
            @Nullable Marker marker,
            @Nullable String template,
            int count,
            @Nullable Object first,
            @Nullable Object second) {
        target().emit(level, marker, template, count, first, second);
    }

    @Override
    void emitAll(
            Level level, @Nullable Marker marker, @Nullable String template, @Nullable Object @Nullable [] arguments) {
        target().emitAll(level, marker, template, arguments);
    }
}
