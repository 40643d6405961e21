package io.plop.spring.internal.system;

import io.plop.internal.spi.engine.Configuration;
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

    private final Supplier<Optional<Configuration>> configuration;

    private LogFileProperty(Supplier<Optional<Configuration>> configuration, String first) {
        super("plopLogFile", Map.of(KEY, first));
        this.configuration = configuration;
    }

    static void publish(Supplier<Optional<Configuration>> configuration, ConfigurableEnvironment environment) {
        configuration
                .get()
                .flatMap(LogFileProperty::fileOf)
                .ifPresent(file -> environment.getPropertySources().addLast(new LogFileProperty(configuration, file)));
    }

    /** Boot's own file comes first, then the root logger's, then any. */
    private static Optional<String> fileOf(Configuration configuration) {
        return Stream.concat(
                        configuration.appendersOf(LoggerNames.ROOT).stream(), configuration.usedAppenders().stream())
                .sorted(Comparator.comparing(configured -> !configured.name().equals("file")))
                .flatMap(configured -> configured.file().stream())
                .findFirst()
                .map(Path::toString);
    }

    @Override
    public @Nullable Object getProperty(String name) {
        Optional<String> now =
                name.equals(KEY) ? configuration.get().flatMap(LogFileProperty::fileOf) : Optional.empty();
        return now.isPresent() ? now.get() : super.getProperty(name);
    }
}
