package io.plop.spring;

import io.plop.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys that have a request's DEBUG events written only if it fails. */
public final class DebugOnErrorProperties {
    /** Whether events are held. True once any of these keys is set, by default. */
    private @Nullable Boolean enabled;

    /** Lowest level that is held. DEBUG by default. */
    private @Nullable Level level;

    /** Loggers whose events are held, with those below them. Required. */
    private @Nullable List<String> loggers;

    /** Level of an event that has the held ones written. ERROR by default. */
    private @Nullable Level trigger;

    /** Most events that one scope holds. 500 by default. */
    private @Nullable Integer maxEvents;

    /** About the most memory that one scope holds. 1MB by default. */
    private @Nullable String maxSize;

    /** About the most memory that all scopes hold together. 32MB by default. */
    private @Nullable String maxTotalSize;

    /** Whether held events know their caller, at the cost of a stack walk. False by default. */
    private @Nullable Boolean includeCaller;

    public @Nullable Boolean getEnabled() {
        return enabled;
    }

    public void setEnabled(@Nullable Boolean enabled) {
        this.enabled = enabled;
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

    public @Nullable Level getTrigger() {
        return trigger;
    }

    public void setTrigger(@Nullable Level trigger) {
        this.trigger = trigger;
    }

    public @Nullable Integer getMaxEvents() {
        return maxEvents;
    }

    public void setMaxEvents(@Nullable Integer maxEvents) {
        this.maxEvents = maxEvents;
    }

    public @Nullable String getMaxSize() {
        return maxSize;
    }

    public void setMaxSize(@Nullable String maxSize) {
        this.maxSize = maxSize;
    }

    public @Nullable String getMaxTotalSize() {
        return maxTotalSize;
    }

    public void setMaxTotalSize(@Nullable String maxTotalSize) {
        this.maxTotalSize = maxTotalSize;
    }

    public @Nullable Boolean getIncludeCaller() {
        return includeCaller;
    }

    public void setIncludeCaller(@Nullable Boolean includeCaller) {
        this.includeCaller = includeCaller;
    }
}
