package io.plop.internal.config;

import io.plop.internal.spi.settings.Settings;
import java.util.Set;

/**
 * A change to a running pipeline. First the named loggers and appenders are removed. Then an appender in the settings
 * replaces that of its name, and a logger's settings are added to what it has.
 */
public record Update(Settings settings, Set<String> removedLoggers, Set<String> removedAppenders) {}
