package io.plop.internal.pipeline;

import io.plop.Appender;
import io.plop.Level;
import io.plop.internal.appender.Destination;
import io.plop.internal.appender.RecordAppender;
import io.plop.internal.appender.console.Console;
import io.plop.internal.delivery.DeliveryOptions;
import io.plop.internal.filter.NamedFilter;
import io.plop.internal.pipeline.scope.HeldOptions;
import io.plop.internal.spi.engine.AppenderInfo;
import io.plop.internal.spi.remote.UnsampledAppender;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a configuration says about one appender. A {@link RunningAppender} carries it out. Two declarations are never
 * equal, as each has an appender of its own.
 *
 * @param maxEventSize 0 for that of the pipeline
 * @param fallback the name of the appender that takes what this one cannot
 * @param required whether a call throws if neither this one nor its fallback can take the event
 * @param deferred whether it has a part that is not ready yet, so that its events have to wait
 */
public record ConfiguredAppender(
        String name,
        String type,
        Appender appender,
        Level threshold,
        String thresholdSource,
        List<NamedFilter> filters,
        int maxEventSize,
        DeliveryOptions delivery,
        @Nullable String fallback,
        boolean required,
        HeldOptions held,
        boolean deferred)
        implements AppenderInfo {

    public ConfiguredAppender {
        filters = List.copyOf(filters);
    }

    /** One that no configuration declares, with nothing but a threshold. */
    public static ConfiguredAppender undeclared(
            String name, Appender appender, Level threshold, String thresholdSource) {
        return new ConfiguredAppender(
                name,
                name,
                appender,
                threshold,
                thresholdSource,
                List.of(),
                0,
                DeliveryOptions.DIRECT,
                null,
                false,
                new HeldOptions(!(appender instanceof UnsampledAppender), true),
                false);
    }

    /** This one and then each fallback among those appenders. It is endless if they lead back to one another. */
    public Stream<ConfiguredAppender> withFallbacks(Map<String, ConfiguredAppender> appenders) {
        return Stream.iterate(
                this, Objects::nonNull, each -> each.fallback == null ? null : appenders.get(each.fallback));
    }

    @Override
    public boolean isQueued() {
        return delivery.isQueued();
    }

    /** Its console or file, if it has one. */
    public Optional<Destination> destination() {
        return appender instanceof RecordAppender records ? Optional.of(records.destination()) : Optional.empty();
    }

    @Override
    public boolean printsToConsole(Level level) {
        return level.isAtLeast(threshold)
                && destination().filter(Console.class::isInstance).isPresent();
    }

    @Override
    public Optional<Path> file() {
        return destination().flatMap(Destination::file);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }
}
