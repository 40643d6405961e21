package io.plop.spring.internal.context;

import io.micrometer.context.ContextRegistry;
import io.micrometer.context.ThreadLocalAccessor;
import io.plop.internal.spi.work.ThreadContext;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lets Micrometer carry a thread's context, as Reactor has it do. Tracing skips its own accessor's work where
 * the span has not changed, so its MDC keys are neither carried nor cleared here.
 */
record ContextAccessor(Set<String> tracingKeys) implements ThreadLocalAccessor<Carried> {
    private static final ThreadLocal<@Nullable Boolean> LENT = new ThreadLocal<>();

    /** Goes first, so that accessors for single MDC keys add to the context that this one puts in place. */
    void register() {
        ContextRegistry registry = ContextRegistry.getInstance();
        List<ThreadLocalAccessor<?>> others = List.copyOf(registry.getThreadLocalAccessors());
        registry.registerThreadLocalAccessor(this);
        others.stream()
                .filter(other -> !other.key().equals(Carried.KEY))
                .forEach(registry::registerThreadLocalAccessor);
    }

    @Override
    public Object key() {
        return Carried.KEY;
    }

    @Override
    public @Nullable Carried getValue() {
        ThreadContext current = ThreadContext.current();
        boolean lent = LENT.get() != null;
        return current.isEmpty() && !lent ? null : new Carried(() -> current, lent);
    }

    @Override
    public void setValue(Carried value) {
        install(value.context().get(), true);
    }

    /** A chain without a context sees the thread's own, as it would without Plop, but never that of another chain. */
    @Override
    public void setValue() {
        if (LENT.get() != null) {
            install(ThreadContext.EMPTY, true);
        }
    }

    @Override
    public void restore(Carried earlier) {
        install(earlier.context().get(), earlier.lent());
    }

    @Override
    public void restore() {
        install(ThreadContext.EMPTY, false);
    }

    private void install(ThreadContext value, boolean lent) {
        LENT.set(lent ? true : null);
        value.installExcept(tracingKeys);
    }
}
