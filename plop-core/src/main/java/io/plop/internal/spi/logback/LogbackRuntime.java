package io.plop.internal.spi.logback;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs what the core cannot of a Logback file, above all through Logback itself. The starter provides it as a service. */
public interface LogbackRuntime {
    /** Logback makes only the appenders that some logger names. This one does, and gets no events. */
    String STAGING_LOGGER = "plop-staging";

    /** What Logback runs of a file. It has no levels, as Logback asks Plop for them. */
    record Part(List<Unit> units, List<Reference> references) {
        public static final Part NONE = new Part(List.of(), List.of());
    }

    /**
     * What starts and stops together: an appender with those that it wraps or that wrap it, or all turbo filters and
     * listeners.
     *
     * @param xml a whole configuration, without variables, includes and profiles
     */
    record Unit(String xml, Set<String> appenders) {}

    record Reference(String logger, String appender) {}

    /** An error or a warning of Logback's. */
    record Message(boolean isError, String text) {}

    /** The MDC keys of one of OpenTelemetry's MDC appenders. */
    record SpanIds(String traceKey, String spanKey, String flagsKey, boolean addsBaggage) {}

    /** Gives each event the current span's ids under these keys, in place of any earlier ones. It needs no Logback. */
    void addSpanIds(List<SpanIds> keys, ClassLoader loader);

    /** Whether logback-classic is on the class path. Only then may the methods below be called. */
    boolean isPresent();

    /** The properties that a context of its own has once this XML has configured it. Its errors go to {@code errors}. */
    Map<String, String> properties(String xml, Consumer<String> errors);

    /**
     * Runs the part in place of any earlier one, and returns Logback's errors and warnings.
     *
     * @param rest is given those messages once the part has started, and installs all else. If it throws, the earlier
     *     part goes on, and the exception is passed on
     */
    List<Message> run(Part part, @Nullable BootExtensions boot, @Nullable Consumer<List<Message>> rest);

    /** Empty without the starter. The search takes time, so it waits for a file that needs it. */
    static Optional<LogbackRuntime> find(ClassLoader loader) {
        return ServiceLoader.load(LogbackRuntime.class, loader).findFirst();
    }
}
