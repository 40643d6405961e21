package io.plop.internal.pipeline;

import io.plop.Level;
import io.plop.internal.filter.NamedFilter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a configuration says about one logger.
 *
 * @param level null to inherit
 * @param source the setting that gives the level
 * @param anyCase whether its name came from the environment, and so matches loggers in any letter case
 */
public record LoggerConfig(
        @Nullable Level level,
        String source,
        List<String> appenders,
        List<NamedFilter> filters,
        boolean additive,
        boolean anyCase) {
    public static final LoggerConfig NONE = new LoggerConfig(null, "", List.of(), List.of(), true, false);

    public LoggerConfig withLevel(@Nullable Level other, String itsSource) {
        return new LoggerConfig(other, itsSource, appenders, filters, additive, anyCase);
    }

    public LoggerConfig withAppenders(List<String> others) {
        return new LoggerConfig(level, source, others, filters, additive, anyCase);
    }

    /** This one with the other's appenders and filters added, and with what else the other states. */
    public LoggerConfig plus(LoggerConfig other, boolean statesAdditivity) {
        return new LoggerConfig(
                other.level == null ? level : other.level,
                other.level == null ? source : other.source,
                Stream.concat(appenders.stream(), other.appenders.stream())
                        .distinct()
                        .toList(),
                Stream.concat(filters.stream(), other.filters.stream()).toList(),
                statesAdditivity ? other.additive : additive,
                anyCase);
    }

    LoggerConfig inAnyCase() {
        return new LoggerConfig(level, source, appenders, filters, additive, true);
    }
}
