package io.plop.spring.internal.system;

import io.plop.Level;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.Pipeline;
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
        Bootstrap.engine().setLevel(logger, level, anyCase);
        levels.put(logger, new SetLevel(tree -> tree.withLevel(logger, level, anyCase), hasKey(logger, environment)));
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
