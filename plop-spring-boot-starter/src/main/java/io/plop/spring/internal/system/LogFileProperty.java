package io.plop.spring.internal.system;

import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.Pipeline;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Tells Actuator's logfile endpoint which file is written. */
final class LogFileProperty {

    private LogFileProperty() {}

    /** Boot's own file comes first, then the root logger's, then any. */
    static void publish(Pipeline pipeline, ConfigurableEnvironment environment) {
        Stream.concat(pipeline.outletsOf(LoggerTree.ROOT).stream(), pipeline.usedOutlets().stream())
                .sorted(Comparator.comparing(outlet -> !outlet.name().equals("file")))
                .flatMap(outlet -> outlet.file().stream())
                .findFirst()
                .ifPresent(file -> environment
                        .getPropertySources()
                        .addLast(new MapPropertySource(
                                "plopLogFile", Map.of("management.endpoint.logfile.external-file", file.toString()))));
    }
}
