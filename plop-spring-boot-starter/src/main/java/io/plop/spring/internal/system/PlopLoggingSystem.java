package io.plop.spring.internal.system;

import io.plop.Level;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.pipeline.LoggerTree;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogFile;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggerConfiguration;
import org.springframework.boot.logging.LoggingInitializationContext;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.logging.LoggingSystemFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.ConfigurableEnvironment;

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
            return new PlopLoggingSystem(classLoader);
        }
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
        }
    }

    @Override
    public Runnable getShutdownHandler() {
        return Bootstrap.engine()::shutdown;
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
        LoggerTree tree = Bootstrap.engine().pipeline().tree();
        return knownLoggers(tree).stream()
                .map(name -> describe(name, tree))
                .sorted(Comparator.comparing(
                                (LoggerConfiguration each) -> !each.getName().equals(ROOT_LOGGER_NAME))
                        .thenComparing(LoggerConfiguration::getName))
                .toList();
    }

    @Override
    public @Nullable LoggerConfiguration getLoggerConfiguration(String loggerName) {
        LoggerTree tree = Bootstrap.engine().pipeline().tree();
        String name = LoggerTree.canonical(loggerName);
        return knownLoggers(tree).contains(name) ? describe(name, tree) : null;
    }

    /** Those in use or configured, and their ancestors. */
    private static Set<String> knownLoggers(LoggerTree tree) {
        Set<String> known = new HashSet<>();
        Stream.concat(Bootstrap.engine().loggerNames().stream(), tree.rules().keySet().stream())
                .forEach(name -> known.addAll(LoggerTree.lineage(name)));
        return known;
    }

    private static LoggerConfiguration describe(String name, LoggerTree tree) {
        Level own = tree.rule(name).level();
        return new LoggerConfiguration(name, own == null ? null : describe(own), describe(tree.effectiveLevel(name)));
    }

    private static LoggerConfiguration.LevelConfiguration describe(Level level) {
        return switch (level) {
            case ALL, NOTICE, CRITICAL, ALERT, EMERGENCY ->
                LoggerConfiguration.LevelConfiguration.ofCustom(level.name());
            default -> LoggerConfiguration.LevelConfiguration.of(LogLevel.valueOf(level.name()));
        };
    }
}
