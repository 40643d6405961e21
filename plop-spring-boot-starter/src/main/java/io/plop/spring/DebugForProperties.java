package io.plop.spring;

import io.plop.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rule that lowers the level while the MDC has one of some values. */
public final class DebugForProperties {
    /** Key in the MDC. Required. */
    private @Nullable String key;

    /** Values for which the level is lowered. */
    private @Nullable List<String> values;

    /** Level for those events. DEBUG by default. */
    private @Nullable Level level;

    /** Loggers that it applies to, with those below them. Required. */
    private @Nullable List<String> loggers;

    public @Nullable String getKey() {
        return key;
    }

    public void setKey(@Nullable String key) {
        this.key = key;
    }

    public @Nullable List<String> getValues() {
        return values;
    }

    public void setValues(@Nullable List<String> values) {
        this.values = values;
    }

    public @Nullable Level getLevel() {
        return level;
    }

    public void setLevel(@Nullable Level level) {
        this.level = level;
    }

    public @Nullable List<String> getLoggers() {
        return loggers;
    }

    public void setLoggers(@Nullable List<String> loggers) {
        this.loggers = loggers;
    }
}
