package io.plop.spring.internal.context;

import io.micrometer.context.ContextRegistry;
import io.micrometer.context.ThreadLocalAccessor;
import io.plop.internal.context.Mdc;
import io.plop.internal.context.ThreadContext;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lets Micrometer carry a thread's context, as Reactor has it do. Tracing skips its own accessor's work where
 * the span has not changed, so its MDC keys are neither carried nor cleared here.
 */
record ContextAccessor(Set<String> tracingKeys) implements ThreadLocalAccessor<ThreadContext> {
    static final String KEY = "io.plop";

    /** Goes first, so that accessors for single MDC keys add to the context that this one puts in place. */
    void register() {
        ContextRegistry registry = ContextRegistry.getInstance();
        List<ThreadLocalAccessor<?>> others = List.copyOf(registry.getThreadLocalAccessors());
        registry.registerThreadLocalAccessor(this);
        others.stream().filter(other -> !other.key().equals(KEY)).forEach(registry::registerThreadLocalAccessor);
    }

    @Override
    public Object key() {
        return KEY;
    }

    @Override
    public @Nullable ThreadContext getValue() {
        ThreadContext current = ThreadContext.current();
        return current.isEmpty() ? null : current;
    }

    @Override
    public void setValue(ThreadContext value) {
        if (tracingKeys.isEmpty()) {
            value.install();
            return;
        }
        Map<String, String> mdc = Mdc.toMap(value.mdc());
        mdc.keySet().removeAll(tracingKeys);
        Map<String, String> traced = Mdc.toMap(Mdc.current());
        traced.keySet().retainAll(tracingKeys);
        traced.putAll(mdc);
        new ThreadContext(Mdc.fromMap(traced), value.ndc(), value.scopes()).install();
    }

    @Override
    public void setValue() {
        setValue(ThreadContext.EMPTY);
    }
}
