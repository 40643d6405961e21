package io.plop.internal.engine;

import io.plop.Level;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.scope.DebugFor;
import io.plop.internal.pipeline.scope.LevelOverride;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A level that lies over the configuration until a time.
 *
 * @param logger the name of a logger, or of a group
 * @param members the loggers that get the level
 * @param key with {@code value}, the MDC entry to whose events it is confined
 */
public record TemporaryLevel(
        String logger,
        List<String> members,
        Level level,
        @Nullable String key,
        @Nullable String value,
        Instant until) {
    Pipeline applyTo(Pipeline pipeline) {
        String source = "a temporary level for " + logger + ", until " + until;
        if (key == null || value == null) {
            Map<String, @Nullable Level> levels = new LinkedHashMap<>();
            members.forEach(member -> levels.put(member, level));
            return pipeline.withLevels(levels, any -> false, any -> source);
        }
        return pipeline.withScopeOptions(pipeline.scopeOptions()
                .plus(new DebugFor(key, Set.of(value), new LevelOverride(level, members, source))));
    }

    boolean replaces(TemporaryLevel other) {
        return logger.equals(other.logger) && Objects.equals(key, other.key) && Objects.equals(value, other.value);
    }

    /** Without the value, which may be a secret. */
    String describe() {
        return "level " + level + " for " + logger + (key == null ? "" : " and one value of '" + key + "'");
    }
}
