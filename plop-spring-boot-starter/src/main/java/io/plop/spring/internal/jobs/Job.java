package io.plop.spring.internal.jobs;

import io.plop.internal.spi.work.Ending;
import io.plop.internal.spi.work.ThreadContext;
import io.plop.internal.spi.work.WorkUnit;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** One run of a job. */
final class Job {
    private final WorkUnit work = WorkUnit.open(WorkUnit.JOBS, null, ThreadContext.current());
    private final String name;
    private final Map<String, @Nullable Object> pairs = new LinkedHashMap<>();
    private volatile boolean entered;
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
        return new Job(ClassUtils.getShortName(own) + "." + method.getName())
                .with("code.function.name", own.getName() + "." + method.getName());
    }

    static Job listener(String system, String destination) {
        return new Job(system + " " + destination)
                .with("messaging.system", system)
                .with("messaging.destination.name", destination);
    }

    Job with(String key, @Nullable Object value) {
        pairs.put(key, value);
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
        if (cause == null) {
            // Each of the three libraries has a wrapper of this name, which only says that the listener threw.
            Throwable wrapped = failure.getCause();
            boolean isWrapper = failure.getClass().getSimpleName().equals("ListenerExecutionFailedException");
            Throwable thrown = isWrapper && wrapped != null ? wrapped : failure;
            cause = thrown;
            work.escapes(thrown);
        }
    }

    void end() {
        Throwable failure = cause;
        String outcome = failure == null ? " succeeded" : " failed";
        work.close(failure != null, false, () -> new Ending(name + outcome, pairs, failure, null));
    }
}
