package io.plop.spring.internal.jobs;

import io.plop.internal.spi.work.Ending;
import io.plop.internal.spi.work.ThreadContext;
import io.plop.internal.spi.work.WorkContext;
import io.plop.internal.spi.work.WorkUnit;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** One run of a job. */
final class Job {
    private static final String LOGGER = "io.plop.jobs";

    private final WorkContext work = new WorkContext(LOGGER, WorkUnit.options(), null, ThreadContext.current());
    private final String name;
    private final Map<String, Object> pairs = new LinkedHashMap<>();
    private volatile boolean entered;
    private volatile boolean ended;
    private volatile @Nullable Throwable cause;

    interface Task<X extends Throwable> {
        @Nullable
        Object run() throws X;
    }

    private Job(String name) {
        this.name = name;
    }

    static Job scheduled(Class<?> type, Method method) {
        Class<?> own = ClassUtils.getUserClass(type);
        Job job = new Job(ClassUtils.getShortName(own) + "." + method.getName());
        job.pairs.put("code.function.name", own.getName() + "." + method.getName());
        return job;
    }

    static Job listener(String system, String destination) {
        Job job = new Job(system + " " + destination);
        job.pairs.put("messaging.system", system);
        job.pairs.put("messaging.destination.name", destination);
        return job;
    }

    Job with(String key, @Nullable Object value) {
        if (value != null) {
            pairs.put(key, value);
        }
        return this;
    }

    /** Runs the whole job on this thread. */
    <X extends Throwable> @Nullable Object run(Task<X> task) throws X {
        ThreadContext own = enter();
        try {
            return task.run();
        } catch (Throwable failure) {
            fail(failure);
            throw failure;
        } finally {
            own.install();
            end();
        }
    }

    /** Returns the context that the thread has to install when it leaves. */
    ThreadContext enter() {
        ThreadContext own = ThreadContext.current();
        if (!entered) {
            entered = true;
            work.adoptMdc();
        } else if (Arrays.asList(own.scopes())
                .containsAll(Arrays.asList(work.context().scopes()))) {
            // The thread is inside the job already, and its MDC is newer than that of the job's start.
            return own;
        }
        work.context().install();
        return own;
    }

    void fail(Throwable failure) {
        if (cause == null && !ended) {
            // Each of the three libraries has a wrapper of this name, which only says that the listener threw.
            Throwable wrapped = failure.getCause();
            boolean isWrapper = failure.getClass().getSimpleName().equals("ListenerExecutionFailedException");
            Throwable thrown = isWrapper && wrapped != null ? wrapped : failure;
            cause = thrown;
            work.escapes(thrown);
        }
    }

    void end() {
        ended = true;
        Throwable failure = cause;
        String outcome = failure == null ? " succeeded" : " failed";
        work.close(failure != null, false, () -> new Ending(LOGGER, name + outcome, pairs, failure));
    }
}
