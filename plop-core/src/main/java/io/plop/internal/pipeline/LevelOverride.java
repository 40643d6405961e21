package io.plop.internal.pipeline;

import io.plop.Level;
import java.util.List;

/**
 * A lower level that some loggers have for some events.
 *
 * @param source the setting that says so
 */
public record LevelOverride(Level level, List<String> loggers, String source) {
    /** Whether it applies. A logger that is off, or was made quieter than INFO below the named ones, is left alone. */
    public boolean reaches(LoggerTree tree, String logger) {
        Level nearest = null;
        for (String each : LoggerTree.lineage(logger)) {
            if (loggers.contains(each)) {
                return nearest == null ? tree.effectiveLevel(each) != Level.OFF : Level.INFO.isAtLeast(nearest);
            }
            nearest = nearest == null ? tree.rule(each).level() : nearest;
        }
        return false;
    }
}
