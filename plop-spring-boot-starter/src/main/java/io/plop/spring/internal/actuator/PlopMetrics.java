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
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Counts events by level and by appender. It is an enricher because those see every event that passes its level. */
final class PlopMetrics implements MeterBinder, Enricher, AutoCloseable {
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
        byLevel.forEach((level, count) ->
                register(registry, "plop.events", "level", Spelling.dashed(level), count, LongAdder::sum));
        if (asLogback) {
            Map.of(
                            Level.TRACE,
                            Level.TRACE,
                            Level.DEBUG,
                            Level.DEBUG,
                            Level.INFO,
                            Level.NOTICE,
                            Level.WARN,
                            Level.WARN,
                            Level.ERROR,
                            Level.EMERGENCY)
                    .forEach((from, to) -> register(
                            registry,
                            "logback.events",
                            "level",
                            Spelling.dashed(from),
                            this,
                            metrics -> metrics.sum(from, to)));
        }
        Management management = Backend.management();
        if (registry.find("plop.debug.held").meter() == null) {
            Gauge.builder("plop.debug.held", management::heldBytes)
                    .baseUnit("bytes")
                    .register(registry);
            FunctionCounter.builder("plop.debug.dropped", Backend.status(), any -> management.heldDropped())
                    .baseUnit("events")
                    .register(registry);
            Gauge.builder("plop.sampling.held", management::sampledBytes)
                    .baseUnit("bytes")
                    .register(registry);
            // A counter that fell would look as if it had been reset.
            AtomicLong highest = new AtomicLong();
            FunctionCounter.builder(
                            "plop.sampling.omitted",
                            Backend.status(),
                            any -> highest.accumulateAndGet(management.sampledOut(), Math::max))
                    .baseUnit("events")
                    .register(registry);
        }
        // A later configuration may bring more appenders. Registering one again changes nothing.
        Consumer<Configuration> watcher = configuration -> configuration
                .usedAppenders()
                .forEach(each -> management
                        .counters(each.name())
                        // Micrometer holds a counter's source weakly, and its function strongly.
                        .forEach((what, count) -> register(
                                registry,
                                "plop.appender." + what,
                                "appender",
                                each.name(),
                                Backend.status(),
                                any -> count.getAsLong())));
        watchers.add(watcher);
        Backend.configurations().watch(watcher);
    }

    private long sum(Level from, Level to) {
        return EnumSet.range(from, to).stream()
                .map(byLevel::get)
                .mapToLong(LongAdder::sum)
                .sum();
    }

    private static <T> void register(
            MeterRegistry registry, String name, String tag, String value, T source, ToDoubleFunction<T> count) {
        if (registry.find(name).tag(tag, value).meter() == null) {
            FunctionCounter.builder(name, source, count)
                    .tag(tag, value)
                    .baseUnit("events")
                    .register(registry);
        }
    }

    @Override
    public void close() {
        watchers.forEach(Backend.configurations()::unwatch);
    }
}
