package io.plop.internal.spi.engine;

import io.plop.Appender;
import io.plop.Level;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The appenders that another library's presence calls for, and no configuration. They outlast a change of configuration,
 * end at shutdown, and are neither started nor closed.
 */
public interface AddOnAppenders {
    /**
     * Replaces the one of that name.
     *
     * @param loggers says for each configuration which loggers have it
     */
    void attach(String name, Appender appender, Level threshold, Function<Configuration, List<String>> loggers);

    Optional<Appender> find(String name);

    void detach(String name);
}
