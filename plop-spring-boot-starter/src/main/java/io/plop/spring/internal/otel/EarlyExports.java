package io.plop.spring.internal.otel;

import io.plop.connectors.internal.otel.ReflectedApi;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * The agent exports a call to {@code java.util.logging} or the Log4j API as it begins, before any handler or filter can mask
 * it, and has no switch for that once it runs. It does ask its global {@code OpenTelemetry} for a logger each time. So that
 * is wrapped, to give a silent logger for a call that is on its way to Plop.
 */
final class EarlyExports {
    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private final Optional<Class<?>> julBridge = find("org.slf4j.bridge.SLF4JBridgeHandler");
    private final Optional<Class<?>> log4jBridge = find("org.apache.logging.slf4j.SLF4JLogger");

    private final VarHandle global;
    private final Object real;
    private final Object wrapped;
    private volatile boolean stopped = true;

    private EarlyExports(ReflectedApi api, BooleanSupplier isFromPlop) throws ReflectiveOperationException {
        Class<?> holder = api.type("GlobalOpenTelemetry");
        Class<?> type = api.type("OpenTelemetry");
        global = MethodHandles.privateLookupIn(holder, MethodHandles.lookup())
                .findStaticVarHandle(holder, "globalOpenTelemetry", type);
        real = JavaAgent.openTelemetry(api);
        Method logsBridge = type.getMethod("getLogsBridge");
        Object loggers = logsBridge.invoke(real);
        Object silent = api.type("logs.LoggerProvider").getMethod("noop").invoke(null);
        Object choosing = proxy(loggers, (self, method, arguments) -> {
            boolean early = stopped
                    && arguments != null
                    && arguments[0] instanceof String name
                    && !isFromPlop.getAsBoolean()
                    && leadsToPlop(name);
            return invoke(method, early ? silent : loggers, arguments);
        });
        wrapped = proxy(
                real,
                (self, method, arguments) ->
                        method.getName().equals(logsBridge.getName()) ? choosing : invoke(method, real, arguments));
    }

    /** @param isFromPlop whether the thread is exporting an event of Plop's, which spares a look at its stack */
    static EarlyExports stop(ReflectedApi api, BooleanSupplier isFromPlop) throws ReflectiveOperationException {
        EarlyExports exports = new EarlyExports(api, isFromPlop);
        exports.global.setVolatile(exports.wrapped);
        return exports;
    }

    void resume() {
        stopped = false;
        // Another application in this JVM may have wrapped it in turn.
        boolean unused = global.compareAndSet(wrapped, real);
    }

    /** Whether the agent asks from inside a logger that hands its calls to this application's SLF4J. */
    private boolean leadsToPlop(String name) {
        Class<?> asking = WALKER.walk(frames -> frames.<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(type -> !isOnTheWay(type))
                        .findFirst())
                .orElse(Object.class);
        if (Logger.class.isAssignableFrom(asking)) {
            return isBridged(LogManager.getLogManager().getLogger(name.equals("ROOT") ? "" : name));
        }
        return asking.getName().startsWith("org.apache.logging.")
                && log4jBridge.filter(asking::isAssignableFrom).isPresent();
    }

    /** The agent's classes, and this one with its proxies, of which each application in the JVM has its own. */
    private static boolean isOnTheWay(Class<?> type) {
        return type.getName().startsWith("io.opentelemetry.javaagent.")
                || type.getName().equals(EarlyExports.class.getName())
                || Proxy.isProxyClass(type);
    }

    private boolean isBridged(@Nullable Logger logger) {
        for (Logger each = logger; each != null; each = each.getUseParentHandlers() ? each.getParent() : null) {
            for (Handler handler : each.getHandlers()) {
                if (julBridge.filter(type -> type.isInstance(handler)).isPresent()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Optional<Class<?>> find(String name) {
        try {
            return Optional.of(Class.forName(name, false, EarlyExports.class.getClassLoader()));
        } catch (ClassNotFoundException | LinkageError absent) {
            return Optional.empty();
        }
    }

    /** With all of its interfaces, as the agent looks for some that are not yet in the API. */
    private static Object proxy(Object target, InvocationHandler handler) {
        return Proxy.newProxyInstance(target.getClass().getClassLoader(), ClassUtils.getAllInterfaces(target), handler);
    }

    private static @Nullable Object invoke(Method method, Object target, Object @Nullable [] arguments)
            throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException failure) {
            throw failure.getTargetException();
        }
    }
}
