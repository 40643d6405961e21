package io.plop.internal.engine;

import io.plop.Level;
import org.slf4j.spi.LocationAwareLogger;

/** SLF4J's five levels as Plop's. */
final class Slf4jLevels {

    private Slf4jLevels() {}

    static Level fromInt(int level) {
        if (level >= LocationAwareLogger.WARN_INT) {
            return level >= LocationAwareLogger.ERROR_INT ? Level.ERROR : Level.WARN;
        }
        if (level >= LocationAwareLogger.INFO_INT) {
            return Level.INFO;
        }
        return level >= LocationAwareLogger.DEBUG_INT ? Level.DEBUG : Level.TRACE;
    }
}
