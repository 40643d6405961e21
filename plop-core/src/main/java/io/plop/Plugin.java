package io.plop;

import java.util.Map;
import java.util.function.Function;

/**
 * Gives appenders, layouts and filters a {@code type} name, as Plop's own have. Plop finds plugins with
 * {@link java.util.ServiceLoader}, and a built-in type wins over theirs.
 * Without a plugin, a {@code type} may still be the name of a class whose
 * constructor takes {@link Options} or nothing.
 */
public interface Plugin {

    /** The factories of appenders, by type. */
    default Map<String, Function<Options, Appender>> appenders() {
        return Map.of();
    }

    /** The factories of layouts, by type. */
    default Map<String, Function<Options, Layout>> layouts() {
        return Map.of();
    }

    /** The factories of filters, by type. */
    default Map<String, Function<Options, Filter>> filters() {
        return Map.of();
    }
}
