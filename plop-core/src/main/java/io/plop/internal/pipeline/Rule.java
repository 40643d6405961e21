package io.plop.internal.pipeline;

import io.plop.Filter;
import io.plop.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a configuration says about one logger.
 *
 * @param level null to inherit
 * @param anyCase whether its name came from the environment, and so matches loggers in any letter case
 */
public record Rule(
        @Nullable Level level, List<String> appenders, List<Filter> filters, boolean additive, boolean anyCase) {
    static final Rule NONE = new Rule(null, List.of(), List.of(), true, false);

    public Rule withLevel(@Nullable Level other) {
        return new Rule(other, appenders, filters, additive, anyCase);
    }

    public Rule withAppenders(List<String> others) {
        return new Rule(level, others, filters, additive, anyCase);
    }

    Rule inAnyCase() {
        return new Rule(level, appenders, filters, additive, true);
    }
}
