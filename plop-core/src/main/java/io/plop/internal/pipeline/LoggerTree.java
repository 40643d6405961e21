package io.plop.internal.pipeline;

import io.plop.Level;
import io.plop.internal.pipeline.scope.LevelOverride;
import io.plop.internal.spi.settings.LoggerNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The settings of all configured loggers. */
public final class LoggerTree {
    private final Map<String, LoggerConfig> configs;
    private final Map<String, List<String>> methodsByClass = new HashMap<>();

    public LoggerTree(Map<String, LoggerConfig> configs) {
        this.configs = Collections.unmodifiableMap(new LinkedHashMap<>(configs));
        for (String name : configs.keySet()) {
            for (int at = name.indexOf('#'); at >= 0; at = name.indexOf('#', at + 1)) {
                methodsByClass
                        .computeIfAbsent(name.substring(0, at), type -> new ArrayList<>())
                        .add(name.substring(at + 1));
            }
        }
    }

    public Map<String, LoggerConfig> configs() {
        return configs;
    }

    /** The logger's own settings. */
    public LoggerConfig config(String name) {
        return config(configs, name);
    }

    private static LoggerConfig config(Map<String, LoggerConfig> configs, String name) {
        LoggerConfig exact = configs.get(name);
        if (exact != null) {
            return exact;
        }
        LoggerConfig lower = configs.get(name.toLowerCase(Locale.ROOT));
        return lower != null && lower.anyCase() ? lower : LoggerConfig.NONE;
    }

    public Level effectiveLevel(String name) {
        return Objects.requireNonNull(levelConfig(name).level());
    }

    /** The settings of the nearest logger that has a level. */
    public LoggerConfig levelConfig(String name) {
        for (String each : LoggerNames.lineage(name)) {
            if (config(each).level() != null) {
                return config(each);
            }
        }
        throw new IllegalStateException("the root logger has no level");
    }

    /** The logger itself if it has any settings, or else the nearest ancestor that has. */
    @SuppressWarnings("ReferenceEquality")
    String nearestConfigured(String name) {
        for (String each : LoggerNames.lineage(name)) {
            if (config(each) != LoggerConfig.NONE) {
                return each;
            }
        }
        return LoggerNames.ROOT;
    }

    /** The methods of that class that are configured. */
    List<String> methodsOf(String className) {
        return methodsByClass.getOrDefault(className, List.of());
    }

    /** The loggers that an event passes through, nearest first. */
    List<LoggerConfig> climb(String name) {
        List<LoggerConfig> climbed = new ArrayList<>();
        for (String each : LoggerNames.lineage(name)) {
            LoggerConfig config = config(each);
            climbed.add(config);
            if (!config.additive()) {
                break;
            }
        }
        return climbed;
    }

    public LoggerTree withLevel(String name, @Nullable Level level, boolean anyCase, String source) {
        return withLevels(Collections.singletonMap(name, level), any -> anyCase, any -> source);
    }

    /** Sets them in their order, and copies the tree only once. A null level is inherited. */
    LoggerTree withLevels(
            Map<String, @Nullable Level> levels, Predicate<String> anyCase, UnaryOperator<String> sources) {
        Map<String, LoggerConfig> changed = new LinkedHashMap<>(configs);
        levels.forEach((name, level) -> {
            String source = sources.apply(name);
            LoggerConfig config = config(changed, name).withLevel(level, source);
            if (anyCase.test(name)) {
                changed.replaceAll((other, its) -> other.equalsIgnoreCase(name) ? its.withLevel(level, source) : its);
            }
            changed.put(name, anyCase.test(name) ? config.inAnyCase() : config);
        });
        return new LoggerTree(changed);
    }

    /** Whether the override applies. A logger that is off, or was made quieter than INFO below the named ones, is left alone. */
    public boolean applies(LevelOverride override, String logger) {
        Level nearest = null;
        for (String each : LoggerNames.lineage(logger)) {
            if (override.loggers().contains(each)) {
                return nearest == null ? effectiveLevel(each) != Level.OFF : Level.INFO.isAtLeast(nearest);
            }
            nearest = nearest == null ? config(each).level() : nearest;
        }
        return false;
    }
}
