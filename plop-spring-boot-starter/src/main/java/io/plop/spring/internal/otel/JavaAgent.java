package io.plop.spring.internal.otel;

import io.plop.connectors.internal.otel.ReflectedApi;
import java.lang.reflect.Method;
import java.util.concurrent.Callable;

/** OpenTelemetry's Java agent, as it shows in the bootstrap class loader. The application need not have the API. */
public final class JavaAgent {
    public static final boolean IS_RUNNING =
            isPresent() && !InstrumentationKeys.ofAgent().isFalse("otel.javaagent.enabled");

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

    /** The agent emits the calls to {@code java.util.logging} itself, and keeps a count by which only the outermost API does. */
    static Callable<Boolean> isEmitted(ReflectedApi api) throws ReflectiveOperationException {
        Class<?> depth = Class.forName("io.opentelemetry.javaagent.bootstrap.CallDepth", false, null);
        Class<?> key = api.type("logs.LoggerProvider");
        Method ofThread = depth.getMethod("forClass", Class.class);
        Method enter = depth.getMethod("getAndIncrement");
        Method leave = depth.getMethod("decrementAndGet");
        return () -> {
            Object count = ofThread.invoke(null, key);
            enter.invoke(count);
            return (Integer) leave.invoke(count) > 0;
        };
    }
}
