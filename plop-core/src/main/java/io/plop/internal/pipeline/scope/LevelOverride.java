package io.plop.internal.pipeline.scope;

import io.plop.Level;
import java.util.List;

/**
 * A lower level that some loggers have for some events.
 *
 * @param source the setting that says so
 */
public record LevelOverride(Level level, List<String> loggers, String source) {}
