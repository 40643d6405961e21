package io.plop.internal.source.logback;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Logback itself, which runs the classes that Plop cannot translate. The starter provides it as a service. */
public interface LogbackRuntime {
    /** Whether logback-classic is on the class path. Only then may the other methods be called. */
    boolean isPresent();

    /** The properties that a context of its own has once this XML has configured it. Its errors go to {@code errors}. */
    Map<String, String> properties(String xml, Consumer<String> errors);

    /** Runs the XML in place of any earlier one, and returns Logback's errors. Null ends the earlier one. */
    List<String> run(@Nullable String xml, @Nullable BootExtensions boot);

    /** Empty if Logback is not there. The search takes time, so it waits for a file that needs it. */
    static Optional<LogbackRuntime> find(ClassLoader loader) {
        return ServiceLoader.load(LogbackRuntime.class, loader).findFirst().filter(LogbackRuntime::isPresent);
    }
}
