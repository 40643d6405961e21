package io.plop.spring.internal.settings;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/** The MDC keys that Micrometer Tracing fills, with values that arrive in request headers. */
public final class TracingKeys {
    private TracingKeys() {}

    public static Set<String> of(Environment environment, @Nullable ClassLoader loader) {
        if (!ClassUtils.isPresent("io.micrometer.tracing.Tracer", loader)) {
            return Set.of();
        }
        Set<String> keys = new HashSet<>(Set.of("traceId", "spanId"));
        Binder.get(environment)
                .bind("management.tracing.baggage.correlation.fields", Bindable.listOf(String.class))
                .ifBound(keys::addAll);
        return keys;
    }
}
