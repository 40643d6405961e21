package io.plop;

import java.util.Map;
import java.util.function.Function;

/**
 * Gives appenders, layouts and filters a {@code type} name, as Plop's own have. Plop finds plugins with
 * {@link java.util.ServiceLoader}. Without one, a {@code type} may still be the name of a public class whose
 * constructor takes {@link Options} or nothing.
 */
public interface Plugin {

    default Map<String, Function<Options, Appender>> appenders() {
        return Map.of();
    }

    default Map<String, Function<Options, Layout>> layouts() {
        return Map.of();
    }

    default Map<String, Function<Options, Filter>> filters() {
        return Map.of();
    }
}
