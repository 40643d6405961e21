package io.plop.spring.internal.actuator;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.plop.Enricher;
import io.plop.Event;
import io.plop.Level;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.backend.Management;
import io.plop.internal.spi.engine.AppenderInfo;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.factory.Events;
import io.plop.internal.spi.text.Spelling;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Counts events by level and by appender. It is an enricher because those see every event that passes its level. */
final class PlopMetrics implements MeterBinder, Enricher, AutoCloseable {
    /** Each of Logback's levels, with the highest of Plop's that counts as it. */
    private static final Map<Level, Level> LOGBACK_LEVELS = Map.of(
            Level.TRACE,
            Level.TRACE,
            Level.DEBUG,
            Level.DEBUG,
            Level.INFO,
            Level.NOTICE,
            Level.WARN,
            Level.WARN,
            Level.ERROR,
            Level.EMERGENCY);

    private final boolean asLogback;
    private final Map<Level, LongAdder> byLevel = new EnumMap<>(Level.class);
    private final List<Consumer<Configuration>> watchers = new CopyOnWriteArrayList<>();

    PlopMetrics(boolean asLogback) {
        this.asLogback = asLogback;
        EnumSet.range(Level.TRACE, Level.EMERGENCY).forEach(level -> byLevel.put(level, new LongAdder()));
    }

    @Override
    public void enrich(Event event, BiConsumer<String, @Nullable Object> fields) {
        if (!Events.detailed(event).isBelowLevel()) {
            Objects.requireNonNull(byLevel.get(event.level())).increment();
        }
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        byLevel.forEach(
                (level, count) -> counter(registry, "plop.events", count::sum, "level", Spelling.dashed(level)));
        if (asLogback) {
            LOGBACK_LEVELS.forEach((from, to) ->
                    counter(registry, "logback.events", () -> sum(from, to), "level", Spelling.dashed(from)));
        }
        Management management = Backend.management();
        if (registry.find("plop.debug.held").meter() == null) {
            Gauge.builder("plop.debug.held", management::heldBytes)
                    .baseUnit("bytes")
                    .register(registry);
            Gauge.builder("plop.sampling.held", management::sampledBytes)
                    .baseUnit("bytes")
                    .register(registry);
        }
        counter(registry, "plop.debug.dropped", management::heldDropped);
        // A counter that fell would look as if it had been reset.
        AtomicLong highest = new AtomicLong();
        counter(registry, "plop.sampling.omitted", () -> highest.accumulateAndGet(management.sampledOut(), Math::max));
        // A later configuration may bring more appenders.
        Consumer<Configuration> watcher = configuration -> {
            for (AppenderInfo each : configuration.usedAppenders()) {
                management
                        .counters(each.name())
                        .forEach((what, count) ->
                                counter(registry, "plop.appender." + what, count, "appender", each.name()));
            }
        };
        watchers.add(watcher);
        Backend.configurations().watch(watcher);
    }

    private long sum(Level from, Level to) {
        return EnumSet.range(from, to).stream()
                .map(byLevel::get)
                .mapToLong(LongAdder::sum)
                .sum();
    }

    private static void counter(MeterRegistry registry, String name, LongSupplier count, String... tags) {
        if (registry.find(name).tags(tags).meter() == null) {
            // Micrometer holds a counter's source weakly, and its function strongly.
            FunctionCounter.builder(name, Backend.status(), any -> count.getAsLong())
                    .tags(tags)
                    .baseUnit("events")
                    .register(registry);
        }
    }

    @Override
    public void close() {
        watchers.forEach(Backend.configurations()::unwatch);
    }
}
