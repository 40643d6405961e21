package io.plop.internal.pipeline;

import io.plop.Filter;
import io.plop.Level;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a configuration says about one logger.
 *
 * @param level null to inherit
 * @param anyCase whether its name came from the environment, and so matches loggers in any letter case
 */
public record Rule(
        @Nullable Level level, List<String> appenders, List<Filter> filters, boolean additive, boolean anyCase) {
    public static final Rule NONE = new Rule(null, List.of(), List.of(), true, false);

    public Rule withLevel(@Nullable Level other) {
        return new Rule(other, appenders, filters, additive, anyCase);
    }

    public Rule withAppenders(List<String> others) {
        return new Rule(level, others, filters, additive, anyCase);
    }

    /** This rule with the other's appenders and filters added, and with what else the other states. */
    public Rule plus(Rule other, boolean statesAdditivity) {
        return new Rule(
                other.level == null ? level : other.level,
                Stream.concat(appenders.stream(), other.appenders.stream())
                        .distinct()
                        .toList(),
                Stream.concat(filters.stream(), other.filters.stream()).toList(),
                statesAdditivity ? other.additive : additive,
                anyCase);
    }

    Rule inAnyCase() {
        return new Rule(level, appenders, filters, additive, true);
    }
}
