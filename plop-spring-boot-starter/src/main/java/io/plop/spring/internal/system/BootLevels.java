package io.plop.spring.internal.system;

import io.plop.Level;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.config.Values;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.support.text.Spelling;
import io.plop.spring.internal.settings.EnvironmentSettings;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** The levels that were set through Boot, which a refresh keeps. */
final class BootLevels {
    static final String NO_KEY = "Boot's LoggingSystem, for a logging group or the loggers endpoint";

    private final Map<String, SetLevel> levels = new ConcurrentHashMap<>();

    private record SetLevel(UnaryOperator<LoggerTree> change, boolean byKey) {}

    /** A name from an environment variable has no letter case, and so matches in any. */
    void set(String logger, @Nullable Level level, ConfigurableEnvironment environment) {
        boolean anyCase = logger.equals(logger.toLowerCase(Locale.ROOT))
                && environment.getPropertySources().stream()
                        .anyMatch(source -> source instanceof SystemEnvironmentPropertySource variables
                                && Arrays.stream(variables.getPropertyNames())
                                        .anyMatch(name ->
                                                name.replace('_', '.').equalsIgnoreCase("logging.level." + logger)));
        String source = source(logger, level, environment);
        Bootstrap.engine().setLevel(logger, level, anyCase, source);
        levels.put(
                logger,
                new SetLevel(tree -> tree.withLevel(logger, level, anyCase, source), hasKey(logger, environment)));
    }

    /** Boot does not say who is calling. A key that has this very level is taken to be the reason. */
    private static String source(String logger, @Nullable Level level, ConfigurableEnvironment environment) {
        String wanted = Spelling.relaxed("logging.level." + logger);
        return EnvironmentSettings.sources(environment)
                .flatMap(source -> Stream.of(source.getPropertyNames())
                        .filter(key -> key.regionMatches(true, 0, "logging", 0, "logging".length())
                                && Spelling.relaxed(key).equals(wanted))
                        .map(key ->
                                says(environment.resolvePlaceholders(String.valueOf(source.getProperty(key))), level)
                                        ? key + " (" + EnvironmentSettings.origin(source, key) + ")"
                                        : NO_KEY))
                .findFirst()
                .orElse(NO_KEY);
    }

    private static boolean says(String text, @Nullable Level level) {
        try {
            Level stated = Values.convert(text, Level.class);
            return level == (stated == Level.FATAL ? Level.ERROR : stated);
        } catch (IllegalArgumentException other) {
            return false;
        }
    }

    /** Forgets the levels whose keys are gone, and returns whether there were any. */
    boolean forgetRemoved(ConfigurableEnvironment environment) {
        return levels.entrySet().removeIf(level -> level.getValue().byKey() && !hasKey(level.getKey(), environment));
    }

    Pipeline applyTo(Pipeline pipeline) {
        LoggerTree tree = pipeline.tree();
        for (SetLevel level : levels.values()) {
            tree = level.change().apply(tree);
        }
        return pipeline.withTree(tree);
    }

    private static boolean hasKey(String logger, ConfigurableEnvironment environment) {
        return EnvironmentSettings.sources(environment)
                .anyMatch(source ->
                        Stream.of(source.getPropertyNames()).anyMatch(("logging.level." + logger)::equalsIgnoreCase));
    }
}
