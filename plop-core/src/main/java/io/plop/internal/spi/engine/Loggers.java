package io.plop.internal.spi.engine;

import io.plop.Level;
import io.plop.Logger;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The loggers by name, and their levels. */
public interface Loggers {
    Logger get(String name);

    /** Of the loggers that have been asked for. */
    Set<String> names();

    /**
     * Sets one logger's level until the next configuration.
     *
     * @param level null to inherit, which the root cannot
     * @param anyCase whether the name matches loggers in any letter case
     * @param source who sets it
     */
    void setLevel(@Nullable String logger, @Nullable Level level, boolean anyCase, String source);

    /** As {@link #setLevel}, for many canonical names at the cost of one. */
    void setLevels(Map<String, @Nullable Level> levels, Predicate<String> anyCase, UnaryOperator<String> sources);
}
