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
public record Rule(
        @Nullable Level level,
        String source,
        List<String> appenders,
        List<NamedFilter> filters,
        boolean additive,
        boolean anyCase) {
    public static final Rule NONE = new Rule(null, "", List.of(), List.of(), true, false);

    public Rule withLevel(@Nullable Level other, String itsSource) {
        return new Rule(other, itsSource, appenders, filters, additive, anyCase);
    }

    public Rule withAppenders(List<String> others) {
        return new Rule(level, source, others, filters, additive, anyCase);
    }

    /** This rule with the other's appenders and filters added, and with what else the other states. */
    public Rule plus(Rule other, boolean statesAdditivity) {
        return new Rule(
                other.level == null ? level : other.level,
                other.level == null ? source : other.source,
                Stream.concat(appenders.stream(), other.appenders.stream())
                        .distinct()
                        .toList(),
                Stream.concat(filters.stream(), other.filters.stream()).toList(),
                statesAdditivity ? other.additive : additive,
                anyCase);
    }

    Rule inAnyCase() {
        return new Rule(level, source, appenders, filters, additive, true);
    }
}
