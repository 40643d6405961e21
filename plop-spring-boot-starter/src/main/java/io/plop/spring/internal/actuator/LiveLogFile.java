package io.plop.spring.internal.actuator;

import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.settings.LoggerNames;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.logging.LogFileWebEndpoint;
import org.springframework.boot.logging.LogFile;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.Environment;
import org.springframework.core.io.Resource;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** The logfile endpoint. Boot's own knows only {@code logging.file.*}, and a dated file's name changes as it rolls. */
final class LiveLogFile extends LogFileWebEndpoint {
    /** Whether there is a file, and the application has not named another for the endpoint. */
    static final class Wanted implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Environment environment = context.getEnvironment();
            return environment
                            .getProperty("management.endpoint.logfile.external-file", "")
                            .isBlank()
                    // A build that processes the application ahead of time runs without its files.
                    && (file() != null || LogFile.get(environment) != null);
        }
    }

    /** For when Logback writes the file. */
    private final @Nullable LogFile bootsFile;

    LiveLogFile(Environment environment) {
        super(null, null);
        bootsFile = LogFile.get(environment);
    }

    @Override
    @ReadOperation(produces = "text/plain; charset=UTF-8")
    public @Nullable Resource logFile() {
        return new LogFileWebEndpoint(bootsFile, file()).logFile();
    }

    /** Boot's own file comes first, then the root logger's, then any. */
    private static @Nullable File file() {
        Configuration running = Backend.running();
        return Stream.concat(running.appendersOf(LoggerNames.ROOT).stream(), running.usedAppenders().stream())
                .sorted(Comparator.comparing(configured -> !configured.name().equals("file")))
                .flatMap(configured -> configured.file().stream())
                .findFirst()
                .map(Path::toFile)
                .orElse(null);
    }
}
