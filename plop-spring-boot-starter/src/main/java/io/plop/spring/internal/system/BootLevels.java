package io.plop.spring.internal.system;

import io.plop.Level;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.text.Spelling;
import io.plop.spring.internal.settings.EnvironmentKey;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** The levels that were set through Boot, which a refresh keeps. */
final class BootLevels {
    static final String NO_KEY = "Boot's LoggingSystem, for a logging group or the loggers endpoint";

    private static final String PREFIX = "logging.level.";

    private final Map<String, SetLevel> levels = new ConcurrentHashMap<>();

    private record SetLevel(@Nullable Level level, boolean anyCase, String source, boolean byKey) {}

    /** The environment's keys below {@code logging.level}, listed once for any number of loggers. */
    private static final class Keys {
        private final ConfigurableEnvironment environment;
        private final Map<String, EnvironmentKey> strongest = new HashMap<>();
        private final Set<String> written = new HashSet<>();
        private final Set<String> variables = new HashSet<>();

        Keys(ConfigurableEnvironment environment) {
            this.environment = environment;
            for (EnvironmentKey key : EnvironmentKey.all(environment)) {
                if (key.dotted().startsWith("logging")) {
                    strongest.putIfAbsent(Spelling.relaxed(key.name()), key);
                    written.add(key.name().toLowerCase(Locale.ROOT));
                    if (key.source() instanceof SystemEnvironmentPropertySource) {
                        variables.add(key.dotted());
                    }
                }
            }
        }

        /** A name from an environment variable has no letter case, and so matches in any. */
        SetLevel explain(String logger, @Nullable Level level) {
            return new SetLevel(level, variables.contains(PREFIX + logger), source(logger, level), has(logger));
        }

        boolean has(String logger) {
            return written.contains(PREFIX + logger.toLowerCase(Locale.ROOT));
        }

        /** Boot does not say who is calling. A key that has this very level is taken to be the reason. */
        private String source(String logger, @Nullable Level level) {
            EnvironmentKey key = strongest.get(Spelling.relaxed(PREFIX + logger));
            return key != null && says(environment.resolvePlaceholders(key.text()), level) ? key.describe() : NO_KEY;
        }
    }

    void set(Map<String, @Nullable Level> changes, ConfigurableEnvironment environment) {
        Keys keys = new Keys(environment);
        Map<String, SetLevel> set = new HashMap<>();
        changes.forEach((logger, level) -> set.put(logger, keys.explain(logger, level)));
        Backend.loggers()
                .setLevels(
                        changes,
                        logger -> of(logger, set).anyCase(),
                        logger -> of(logger, set).source());
        levels.putAll(set);
        // A level that was cleared must not override a later edit.
        levels.values().removeIf(each -> each.level() == null);
    }

    private static SetLevel of(String logger, Map<String, SetLevel> set) {
        return Objects.requireNonNull(set.get(logger));
    }

    private static boolean says(String text, @Nullable Level level) {
        try {
            // YAML reads an unquoted off as false.
            Level stated = text.strip().equalsIgnoreCase("false") ? Level.OFF : Level.parse(text);
            return level == (stated == Level.FATAL ? Level.ERROR : stated);
        } catch (IllegalArgumentException other) {
            return false;
        }
    }

    /** Forgets the levels whose keys are gone, and returns whether there were any. */
    boolean forgetRemoved(ConfigurableEnvironment environment) {
        Keys keys = new Keys(environment);
        return levels.entrySet().removeIf(level -> level.getValue().byKey() && !keys.has(level.getKey()));
    }

    Configuration applyTo(Configuration configuration) {
        Map<String, SetLevel> set = Map.copyOf(levels);
        Map<String, @Nullable Level> changes = new HashMap<>();
        set.forEach((logger, level) -> changes.put(logger, level.level()));
        return configuration.withLevels(
                changes,
                logger -> of(logger, set).anyCase(),
                logger -> of(logger, set).source());
    }
}
