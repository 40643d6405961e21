package io.plop.spring.internal.jobs;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import io.plop.internal.spi.work.ThreadContext;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;

/**
 * Makes a job of each observation of one kind. It is a registry's last handler, so that it runs inside the span, and it is
 * no bean, so that it adds no metric or span and needs no Actuator.
 */
final class ObservedJobs<C extends Observation.Context> implements ObservationHandler<C> {
    private final Class<C> kind;
    private final Function<C, @Nullable Job> jobs;
    private final ObservationRegistry ownRegistry = ObservationRegistry.create();
    private final Set<ObservationRegistry> joined = new HashSet<>();

    /** A job, and what each thread that is inside it had before. */
    private record Run(Job job, Map<Thread, Deque<ThreadContext>> earlier) {}

    /** @param jobs gives null for an observation that is no job */
    ObservedJobs(Class<C> kind, Function<C, @Nullable Job> jobs, ListableBeanFactory beans) {
        this.kind = kind;
        this.jobs = jobs;
        beans.getBeanProvider(ObservationRegistry.class).forEach(this::join);
    }

    /** Listens to the registry, or to one of its own if that observes nothing, and returns which. */
    ObservationRegistry join(@Nullable ObservationRegistry given) {
        ObservationRegistry registry = given == null || given.equals(ObservationRegistry.NOOP) ? ownRegistry : given;
        if (joined.add(registry)) {
            registry.observationConfig().observationHandler(this);
        }
        return registry;
    }

    @Override
    public boolean supportsContext(Observation.Context context) {
        return kind.isInstance(context);
    }

    @Override
    public void onStart(C context) {
        // A parent and a child application may share a registry.
        Job job = context.containsKey(Run.class) ? null : jobs.apply(context);
        if (job != null) {
            context.put(Run.class, new Run(job, new ConcurrentHashMap<>()));
        }
    }

    @Override
    public void onScopeOpened(C context) {
        if (context.get(Run.class) instanceof Run run) {
            run.earlier()
                    .computeIfAbsent(Thread.currentThread(), thread -> new ArrayDeque<>())
                    .push(run.job().enter());
        }
    }

    @Override
    public void onScopeClosed(C context) {
        if (context.get(Run.class) instanceof Run run) {
            run.earlier().computeIfPresent(Thread.currentThread(), (thread, contexts) -> {
                contexts.pop().install();
                return contexts.isEmpty() ? null : contexts;
            });
        }
    }

    @Override
    public void onError(C context) {
        Throwable failure = context.getError();
        if (failure != null && context.get(Run.class) instanceof Run run) {
            run.job().fail(failure);
        }
    }

    @Override
    public void onStop(C context) {
        if (context.get(Run.class) instanceof Run run) {
            run.job().end();
        }
    }
}
