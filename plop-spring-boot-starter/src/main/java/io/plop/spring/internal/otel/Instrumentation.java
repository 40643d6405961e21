package io.plop.spring.internal.otel;

import io.plop.ConfigurationException;
import io.plop.Level;
import io.plop.connectors.internal.otel.InstrumentationAppender;
import io.plop.connectors.internal.otel.ReflectedApi;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.logback.LogbackRuntime.SpanIds;
import io.plop.internal.spi.settings.LoggerNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ClassUtils;

/**
 * Does for Plop what OpenTelemetry's Java agent, or else its starter, does for Logback: puts the span's ids in each
 * event's MDC, and exports the events. Where Logback is bound they export what Plop gives its appenders.
 */
public final class Instrumentation {
    static final String STARTER =
            "io.opentelemetry.instrumentation.spring.autoconfigure.OpenTelemetryAutoConfiguration";

    private static final String NAME = "opentelemetry-instrumentation";
    private static final List<String> EARLY_EXPORTS =
            List.of("otel.instrumentation.java-util-logging.enabled", "otel.instrumentation.log4j-appender.enabled");

    private Instrumentation() {}

    /** What needs no environment, and so serves the earliest calls and an application without Spring too. */
    public static void joinAgent() {
        tryToJoinAgent().ifPresent(Backend.status()::report);
    }

    /** Says what to do if the agent would export secrets. */
    private static Optional<String> tryToJoinAgent() {
        if (!JavaAgent.IS_RUNNING) {
            return Optional.empty();
        }
        InstrumentationKeys keys = InstrumentationKeys.ofAgent();
        try {
            ReflectedApi api = JavaAgent.api();
            fillMdc(api, keys, JavaAgent.resourceAttributesForMdc());
            JavaAgent.divert(api);
            return Optional.empty();
        } catch (ReflectiveOperationException | RuntimeException | LinkageError unknownVersion) {
            return EARLY_EXPORTS.stream().allMatch(keys::isFalse)
                    ? Optional.empty()
                    : Optional.of("this version of OpenTelemetry's agent exports some calls before they are masked ("
                            + unknownVersion + "): set " + String.join(" and ", EARLY_EXPORTS) + " to false");
        }
    }

    /** Throws {@code ConfigurationException} if secrets would be exported, or less than under Logback. */
    public static void install(ConfigurableEnvironment environment, ClassLoader loader, boolean logbackIsBound) {
        boolean agent = JavaAgent.IS_RUNNING;
        if (!agent && !ClassUtils.isPresent(STARTER, loader)) {
            return;
        }
        refuse(tryToJoinAgent().stream().toList());
        InstrumentationKeys keys = agent ? InstrumentationKeys.ofAgent() : InstrumentationKeys.of(environment);
        try {
            ReflectedApi api = agent ? JavaAgent.api() : new ReflectedApi("", loader);
            if (!agent) {
                fillMdc(api, keys, Map.of());
            }
            if (logbackIsBound) {
                warnOfTwoExports(keys);
                return;
            }
            refuse(keys.needingLogback(agent).stream()
                    .map(key -> needsLogback(key + " has no effect"))
                    .toList());
            export(api, keys, agent);
        } catch (ReflectiveOperationException | LinkageError unknownVersion) {
            if (!logbackIsBound && keys.isOn("appender")) {
                refuse(List.of(needsLogback("this version of OpenTelemetry's " + (agent ? "agent" : "starter")
                        + " gets no events (" + unknownVersion + ")")));
            }
        }
    }

    private static void refuse(List<String> mistakes) {
        if (!mistakes.isEmpty()) {
            throw new ConfigurationException(mistakes);
        }
    }

    private static String needsLogback(String trouble) {
        return trouble + " without Logback: add the dependency ch.qos.logback:logback-classic";
    }

    private static void fillMdc(ReflectedApi api, InstrumentationKeys keys, Map<?, ?> constants) {
        SpanIds names = new SpanIds(
                keys.mdcKey("trace-id"), keys.mdcKey("span-id"), keys.mdcKey("trace-flags"), keys.addsBaggage());
        SpanEntries.setOfInstrumentation(keys.isOn("mdc") ? List.of(SpanEntries.of(api, names, constants)) : List.of());
    }

    /** Does what OpenTelemetry's MDC appenders in a Logback file do. */
    public static void followWrappers(List<SpanIds> wrappers, ClassLoader loader) {
        List<Supplier<String[]>> sources = new ArrayList<>();
        try {
            for (SpanIds names : wrappers) {
                sources.add(SpanEntries.of(new ReflectedApi("", loader), names, Map.of()));
            }
        } catch (ReflectiveOperationException tooOld) {
            throw new ConfigurationException(List.of("OpenTelemetry's MDC appender in the Logback file needs a newer"
                    + " io.opentelemetry:opentelemetry-api, as this one lacks " + tooOld.getMessage()));
        }
        SpanEntries.setOfWrappers(sources);
    }

    private static void warnOfTwoExports(InstrumentationKeys keys) {
        if (keys.isOn("appender") && exportsByItself(Backend.configurations().configured())) {
            Backend.status()
                    .report("events are exported twice, by the opentelemetry appender and by OpenTelemetry's own"
                            + " instrumentation of Logback: set otel.instrumentation.logback-appender.enabled=false");
        }
    }

    private static void export(ReflectedApi api, InstrumentationKeys keys, boolean agent)
            throws ReflectiveOperationException {
        if (!keys.isOn("appender")) {
            Backend.addOnAppenders().detach(NAME);
            return;
        }
        // One that is there serves an application that is still alive, such as this one's parent.
        if (Backend.addOnAppenders().find(NAME).isEmpty()) {
            InstrumentationAppender appender = new InstrumentationAppender(api, keys.capturedMdc());
            if (agent) {
                appender.emitTo(JavaAgent.openTelemetry(api));
            }
            Backend.addOnAppenders().attach(NAME, appender, Level.ALL, configuration -> loggers(configuration, agent));
        }
    }

    /** The agent takes every event, whatever its logger's additivity. The starter's appender is the root's. */
    private static List<String> loggers(Configuration configuration, boolean agent) {
        return exportsByItself(configuration)
                ? List.of()
                : configuration.configuredLoggers().stream()
                        .filter(name -> name.equals(LoggerNames.ROOT) || (agent && !configuration.isAdditive(name)))
                        .toList();
    }

    private static boolean exportsByItself(Configuration configuration) {
        return configuration.usedAppenders().stream()
                .anyMatch(configured -> configured.type().equals("opentelemetry"));
    }

    /** Ends the wait for the starter's {@code OpenTelemetry} bean, which is null if there is none. */
    static void beansAreReady(@Nullable Object openTelemetry) {
        if (!JavaAgent.IS_RUNNING
                && Backend.addOnAppenders().find(NAME).orElse(null) instanceof InstrumentationAppender appender) {
            try {
                if (openTelemetry != null) {
                    appender.emitTo(openTelemetry);
                } else if (appender.isWaiting()) {
                    Backend.addOnAppenders().detach(NAME);
                }
            } catch (ReflectiveOperationException failure) {
                Backend.status().report("OpenTelemetry did not take the events of the start", failure.getCause());
            }
        }
    }
}
