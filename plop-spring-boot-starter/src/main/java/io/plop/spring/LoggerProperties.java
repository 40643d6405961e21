package io.plop.spring;

import io.plop.Level;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys of one logger. */
public final class LoggerProperties {

    /** Lowest level that is logged. The nearest ancestor's by default. */
    private @Nullable Level level;

    /** Names of the appenders that get the events of this logger and its descendants. */
    private final List<String> appenders = new ArrayList<>();

    /** Whether events also go on to the ancestors' appenders. True by default. */
    private @Nullable Boolean additivity;

    /** Filters, asked in order. */
    private final List<FilterProperties> filters = new ArrayList<>();

    public @Nullable Level getLevel() {
        return level;
    }

    public void setLevel(@Nullable Level level) {
        this.level = level;
    }

    public List<String> getAppenders() {
        return appenders;
    }

    public @Nullable Boolean getAdditivity() {
        return additivity;
    }

    public void setAdditivity(@Nullable Boolean additivity) {
        this.additivity = additivity;
    }

    public List<FilterProperties> getFilters() {
        return filters;
    }
}
