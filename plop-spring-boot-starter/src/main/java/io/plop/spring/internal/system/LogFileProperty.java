package io.plop.spring.internal.system;

import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.spi.settings.LoggerNames;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Tells Actuator's logfile endpoint which file is written. That changes when a dated file rolls. */
final class LogFileProperty extends MapPropertySource {
    private static final String KEY = "management.endpoint.logfile.external-file";

    private final Supplier<Optional<Pipeline>> pipeline;

    private LogFileProperty(Supplier<Optional<Pipeline>> pipeline, String first) {
        super("plopLogFile", Map.of(KEY, first));
        this.pipeline = pipeline;
    }

    static void publish(Supplier<Optional<Pipeline>> pipeline, ConfigurableEnvironment environment) {
        pipeline.get()
                .flatMap(LogFileProperty::fileOf)
                .ifPresent(file -> environment.getPropertySources().addLast(new LogFileProperty(pipeline, file)));
    }

    /** Boot's own file comes first, then the root logger's, then any. */
    private static Optional<String> fileOf(Pipeline pipeline) {
        return Stream.concat(pipeline.appendersOf(LoggerNames.ROOT).stream(), pipeline.usedAppenders().stream())
                .sorted(Comparator.comparing(configured -> !configured.name().equals("file")))
                .flatMap(configured -> configured.file().stream())
                .findFirst()
                .map(Path::toString);
    }

    @Override
    public @Nullable Object getProperty(String name) {
        Optional<String> now = name.equals(KEY) ? pipeline.get().flatMap(LogFileProperty::fileOf) : Optional.empty();
        return now.isPresent() ? now.get() : super.getProperty(name);
    }
}
