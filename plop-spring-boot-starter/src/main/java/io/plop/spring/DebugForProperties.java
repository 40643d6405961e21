package io.plop.spring;

import io.plop.Level;
import java.util.List;

/**
 * A rule that lowers the level while the MDC has one of some values.
 *
 * @param key Key in the MDC. Required.
 * @param values Values for which the level is lowered.
 * @param level Level for those events. DEBUG by default.
 * @param loggers Loggers that it applies to, with those below them. Required.
 */
public record DebugForProperties(String key, List<String> values, Level level, List<String> loggers) {}
