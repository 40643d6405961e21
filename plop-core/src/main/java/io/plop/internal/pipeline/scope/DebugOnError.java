package io.plop.internal.pipeline.scope;

import io.plop.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which events a scope holds, how many, and the level that has them written.
 *
 * @param onlyAppender the one that gets them, if it has asked for them itself. Null if the configuration has
 */
public record DebugOnError(
        LevelOverride override,
        Level trigger,
        int maxEvents,
        long maxSize,
        long maxTotalSize,
        boolean includeCaller,
        @Nullable String onlyAppender) {
    public static final int USUAL_EVENTS = 500;
    public static final long USUAL_SIZE = 1 << 20;
    public static final long USUAL_TOTAL_SIZE = 32 << 20;

    static DebugOnError onlyFor(String appender, List<String> loggers) {
        LevelOverride override =
                new LevelOverride(Level.DEBUG, loggers, "the appender " + appender + ", for itself alone");
        return new DebugOnError(override, Level.ERROR, USUAL_EVENTS, USUAL_SIZE, USUAL_TOTAL_SIZE, false, appender);
    }
}
