package io.plop.spring.internal.system;

import io.plop.ConfigurationException;
import io.plop.Level;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.backend.Lifecycle;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.spring.internal.logback.LogbackSupport;
import io.plop.spring.internal.otel.Instrumentation;
import io.plop.spring.internal.settings.BootVariables;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.logging.LogFile;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggerConfiguration;
import org.springframework.boot.logging.LoggingInitializationContext;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.logging.LoggingSystemFactory;
import org.springframework.boot.logging.LoggingSystemProperties;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Boot's handle on Plop. Boot makes many of these, so the state lives in {@link Applications}. */
public final class PlopLoggingSystem extends LoggingSystem {
    private final ClassLoader loader;

    public PlopLoggingSystem(ClassLoader loader) {
        this.loader = loader;
    }

    /** Comes before Boot's factories for Logback and Log4j 2. */
    @Order(Ordered.HIGHEST_PRECEDENCE + 512)
    public static final class Factory implements LoggingSystemFactory {
        @Override
        public LoggingSystem getLoggingSystem(ClassLoader classLoader) {
            // Boot asks here first, before any class that needs a newer Spring is loaded.
            String boot = String.valueOf(SpringBootVersion.getVersion());
            if (boot.matches("(2|3\\.[0-3])\\..*")) {
                throw new IllegalStateException(
                        "Plop needs Spring Boot 3.4, 3.5 or 4, but this application has Spring Boot " + boot);
            }
            return new PlopLoggingSystem(classLoader);
        }
    }

    /** Holds even with {@code plop.enabled=false}, under which Plop still does the logging. */
    public static final class InUse implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            ClassLoader loader = context.getClassLoader();
            return loader != null && LoggingSystem.get(loader) instanceof PlopLoggingSystem;
        }
    }

    @Override
    public LoggingSystemProperties getSystemProperties(ConfigurableEnvironment environment) {
        return BootVariables.systemProperties(environment);
    }

    @Override
    public void beforeInitialize() {
        Bridges.install();
    }

    @Override
    public void initialize(
            LoggingInitializationContext context, @Nullable String configLocation, @Nullable LogFile logFile) {
        Bridges.install();
        if (context.getEnvironment() instanceof ConfigurableEnvironment environment) {
            Applications.initialize(environment, loader);
            try {
                Instrumentation.install(environment, loader, LogbackSupport.connect());
            } catch (ConfigurationException refusal) {
                Applications.refuse(refusal);
            }
        }
    }

    @Override
    public Runnable getShutdownHandler() {
        return () -> {
            Lifecycle.closeAppenders();
            LogbackSupport.stop();
        };
    }

    @Override
    public Set<LogLevel> getSupportedLogLevels() {
        return EnumSet.complementOf(EnumSet.of(LogLevel.FATAL));
    }

    @Override
    public void setLogLevel(@Nullable String loggerName, @Nullable LogLevel level) {
        // As under Logback, FATAL keeps ERROR events: SLF4J has nothing above them.
        Level own = level == null ? null : level == LogLevel.FATAL ? Level.ERROR : Level.valueOf(level.name());
        Applications.setLevel(loggerName, own);
    }

    @Override
    public List<LoggerConfiguration> getLoggerConfigurations() {
        Configuration configuration = Backend.running();
        return knownLoggers(configuration).stream()
                .map(name -> describe(name, configuration))
                .sorted(Comparator.comparing(
                                (LoggerConfiguration each) -> !each.getName().equals(ROOT_LOGGER_NAME))
                        .thenComparing(LoggerConfiguration::getName))
                .toList();
    }

    @Override
    public @Nullable LoggerConfiguration getLoggerConfiguration(String loggerName) {
        Configuration configuration = Backend.running();
        String name = LoggerNames.canonical(loggerName);
        return knownLoggers(configuration).contains(name) ? describe(name, configuration) : null;
    }

    /** Those in use or configured, and their ancestors. */
    private static Set<String> knownLoggers(Configuration configuration) {
        Set<String> known = new HashSet<>();
        Stream.of(
                        Backend.loggers().names().stream(),
                        LogbackSupport.loggerNames(),
                        configuration.configuredLoggers().stream())
                .flatMap(names -> names)
                .forEach(name -> known.addAll(LoggerNames.lineage(name)));
        return known;
    }

    private static LoggerConfiguration describe(String name, Configuration configuration) {
        Level own = configuration.ownLevel(name);
        return new LoggerConfiguration(
                name, own == null ? null : describe(own), describe(configuration.effectiveLevel(name)));
    }

    private static LoggerConfiguration.LevelConfiguration describe(Level level) {
        return switch (level) {
            case ALL, NOTICE, CRITICAL, ALERT, EMERGENCY ->
                LoggerConfiguration.LevelConfiguration.ofCustom(level.name());
            default -> LoggerConfiguration.LevelConfiguration.of(LogLevel.valueOf(level.name()));
        };
    }
}
