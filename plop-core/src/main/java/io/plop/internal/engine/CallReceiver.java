package io.plop.internal.engine;

import io.plop.Level;
import io.plop.internal.event.Callers;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.pipeline.BridgeStage;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.spi.engine.BridgedCalls;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.KeyValuePair;
import org.slf4j.event.LoggingEvent;
import org.slf4j.spi.MDCAdapter;

/** Gives the calls of another backend to the loggers of the same names. */
public record CallReceiver(Engine engine) implements BridgedCalls {

    @Override
    public void readMdcFrom(MDCAdapter adapter, Supplier<@Nullable Map<String, String>> view) {
        Mdc.readFrom(adapter, view);
    }

    @Override
    public boolean isEnabled(String logger, Level level, @Nullable Marker marker) {
        return engine.logger(logger).isEnabled(level, marker);
    }

    @Override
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

    @Override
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

    @Override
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
