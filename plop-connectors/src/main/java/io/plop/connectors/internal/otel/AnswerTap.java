package io.plop.connectors.internal.otel;

import io.opentelemetry.sdk.logs.export.LogRecordExporter;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Listens to the answers that an OTLP exporter gets. It discards the body of a success, which is where a collector tells
 * of rejected records, and has no hook for it. So its sender is wrapped in place.
 */
final class AnswerTap implements InvocationHandler {
    private final Object sender;
    private final Consumer<PartialSuccess> listener;

    private AnswerTap(Object sender, Consumer<PartialSuccess> listener) {
        this.sender = sender;
        this.listener = listener;
    }

    /** An exporter of another make is left as it is. */
    static void install(LogRecordExporter exporter, Consumer<PartialSuccess> listener) {
        if (!exporter.getClass().getName().startsWith("io.opentelemetry.exporter.otlp.")) {
            return;
        }
        try {
            Field holder = exporter.getClass().getDeclaredField("delegate");
            holder.setAccessible(true);
            Object delegate = holder.get(exporter);
            for (Field field : delegate.getClass().getDeclaredFields()) {
                Class<?> type = field.getType();
                if (type.isInterface() && type.getSimpleName().matches("(Http|Grpc)Sender")) {
                    field.setAccessible(true);
                    Object sender = field.get(delegate);
                    if (!Proxy.isProxyClass(sender.getClass())) {
                        field.set(
                                delegate,
                                Proxy.newProxyInstance(
                                        type.getClassLoader(), new Class<?>[] {type}, new AnswerTap(sender, listener)));
                    }
                }
            }
        } catch (ReflectiveOperationException | RuntimeException anotherRelease) {
            // A partial success then counts as a whole one.
        }
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        // In every release the last two parameters take the response and the error.
        if (method.getName().equals("send")
                && arguments != null
                && arguments.length > 2
                && arguments[arguments.length - 2] instanceof Consumer<?> onResponse) {
            arguments[arguments.length - 2] = listening(onResponse);
        }
        try {
            return method.invoke(sender, arguments);
        } catch (InvocationTargetException thrown) {
            throw Objects.requireNonNullElse(thrown.getCause(), thrown);
        }
    }

    private <R> Consumer<R> listening(Consumer<R> onResponse) {
        return response -> {
            listener.accept(OtlpAnswer.of(response).partialSuccess());
            onResponse.accept(response);
        };
    }
}
