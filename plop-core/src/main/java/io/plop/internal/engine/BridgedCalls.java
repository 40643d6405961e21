package io.plop.internal.engine;

import io.plop.Level;
import io.plop.internal.event.Callers;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.pipeline.BackendBridge;
import io.plop.internal.pipeline.BridgeStage;
import io.plop.internal.render.mask.Masker;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;
import org.slf4j.event.LoggingEvent;
import org.slf4j.spi.MDCAdapter;

/** The way into Plop for the calls that were made to the loggers of the {@link BackendBridge}. */
public record BridgedCalls(Engine engine) {
    /** What an event says of itself that may have been changed on its way, or be on another thread by now. */
    public record Context(long millis, String thread, Map<String, String> mdc) {}

    /**
     * Says that applications fill the other backend's MDC.
     *
     * @param view gives the thread's entries as a map that never changes, at best the same one until they do
     */
    public static void readMdcFrom(MDCAdapter adapter, Supplier<@Nullable Map<String, String>> view) {
        Mdc.readFrom(adapter, view);
    }

    public boolean isEnabled(String logger, Level level, @Nullable Marker marker) {
        return engine.logger(logger).isEnabled(level, marker);
    }

    /** Whether an event would show the calling thread's MDC in any other way than as it is. */
    public boolean masksMdc() {
        String[] entries = Mdc.current();
        Masker masker = engine.pipeline().renderers().masker();
        for (int i = 0; i < entries.length; i += 2) {
            if (masker.hides(entries[i], entries[i + 1])
                    || !masker.text(entries[i + 1]).equals(entries[i + 1])) {
                return true;
            }
        }
        return false;
    }

    /**
     * Takes a call that the other backend's filters have let by, and that its appenders have not seen.
     *
     * @param accepted whether it has passed its level, or the filters want it whatever its level
     * @param fluent the whole call, if it was made through SLF4J's fluent API
     */
    public void filtered(
            String logger,
            boolean accepted,
            Level level,
            @Nullable Marker marker,
            @Nullable String template,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable throwable,
            @Nullable LoggingEvent fluent) {
        engine.logger(logger)
                .receive(
                        accepted ? BridgeStage.ACCEPTED : BridgeStage.FILTERED,
                        level,
                        fluent == null ? marker : null,
                        template,
                        arguments,
                        throwable,
                        Objects.requireNonNullElse(
                                fluent == null ? null : fluent.getCallerBoundary(), Callers.ANY_BRIDGE),
                        fluent);
    }

    /**
     * Takes an event that the other backend has made itself, and that its appenders have.
     *
     * @param context null if it is the calling thread's
     */
    public void appended(
            String logger,
            Level level,
            @Nullable List<Marker> markers,
            @Nullable List<KeyValuePair> pairs,
            @Nullable String template,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable throwable,
            @Nullable Context context) {
        PlopLogger own = engine.logger(logger);
        PassedEvent rest = new PassedEvent(own, markers, pairs, context);
        own.receive(BridgeStage.APPENDED, level, null, template, arguments, throwable, Callers.ANY_BRIDGE, rest);
    }
}
