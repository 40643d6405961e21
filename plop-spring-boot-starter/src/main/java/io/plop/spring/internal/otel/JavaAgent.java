package io.plop.spring.internal.otel;

import io.plop.connectors.internal.otel.ReflectedApi;
import java.lang.reflect.Method;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** OpenTelemetry's Java agent, as it shows in the bootstrap class loader. The application need not have the API. */
public final class JavaAgent {
    public static final boolean IS_RUNNING =
            isPresent() && !InstrumentationKeys.ofAgent().isFalse("otel.javaagent.enabled");

    private static final String BOOTSTRAP = "io.opentelemetry.javaagent.bootstrap.";

    /** Set while the thread hands Logback an event. */
    private static final ThreadLocal<@Nullable Boolean> EXPORTING = new ThreadLocal<>();

    /** Null unless the agent leaves the calls to other logging APIs to Plop. */
    private static volatile @Nullable Diversion diversion;

    private record Diversion(Depth depth, EarlyExports exports) {}

    /** The agent counts the logging APIs that a thread is inside, and exports only from the outermost. */
    private record Depth(Class<?> key, Method ofThread, Method enter, Method leave) {
        static Depth of(ReflectedApi api) throws ReflectiveOperationException {
            Class<?> type = Class.forName(BOOTSTRAP + "CallDepth", false, null);
            return new Depth(
                    api.type("logs.LoggerProvider"),
                    type.getMethod("forClass", Class.class),
                    type.getMethod("getAndIncrement"),
                    type.getMethod("decrementAndGet"));
        }

        /** Sets the calling thread's count, and returns what it was. */
        int exchange(int wanted) {
            try {
                Object count = ofThread.invoke(null, key);
                int before = (Integer) enter.invoke(count);
                for (int now = before + 1; now != wanted; now += now < wanted ? 1 : -1) {
                    (now < wanted ? enter : leave).invoke(count);
                }
                return before;
            } catch (ReflectiveOperationException failure) {
                throw new IllegalStateException(failure);
            }
        }
    }

    private JavaAgent() {}

    private static boolean isPresent() {
        try {
            Class.forName("io.opentelemetry.javaagent.OpenTelemetryAgent", false, null);
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    static ReflectedApi api() throws ReflectiveOperationException {
        return new ReflectedApi("io.opentelemetry.javaagent.shaded.", null);
    }

    static Object openTelemetry(ReflectedApi api) throws ReflectiveOperationException {
        return api.type("GlobalOpenTelemetry").getMethod("get").invoke(null);
    }

    /** Those that {@code otel.instrumentation.common.mdc.resource-attributes} names. */
    static Map<?, ?> resourceAttributesForMdc() {
        try {
            return (Map<?, ?>) Class.forName(BOOTSTRAP + "internal.ConfiguredResourceAttributesHolder", true, null)
                    .getMethod("getResourceAttributes")
                    .invoke(null);
        } catch (ReflectiveOperationException anotherVersion) {
            return Map.of();
        }
    }

    /** From now on, a call that leads to Plop is exported when it has been masked, whichever API it was made to. */
    static synchronized void divert(ReflectedApi api) throws ReflectiveOperationException {
        if (diversion == null) {
            diversion = new Diversion(Depth.of(api), EarlyExports.stop(api, () -> EXPORTING.get() != null));
        }
    }

    /** The agent belongs to the JVM, and would keep Plop's class loader alive. */
    public static synchronized void release() {
        Diversion old = diversion;
        diversion = null;
        if (old != null) {
            old.exports().resume();
        }
    }

    /**
     * Runs a call to Logback's appenders so that the agent exports it, also from inside another logging API. What an appender
     * logs meanwhile is not exported, as under Logback alone.
     */
    public static void exporting(Runnable appending) {
        Diversion now = diversion;
        if (now == null || EXPORTING.get() != null) {
            appending.run();
            return;
        }
        int before = now.depth().exchange(0);
        try {
            EXPORTING.set(true);
            appending.run();
        } finally {
            EXPORTING.remove();
            now.depth().exchange(before);
        }
    }
}
