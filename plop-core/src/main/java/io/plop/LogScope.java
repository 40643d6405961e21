package io.plop;

import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.event.context.Scopes;
import io.plop.internal.pipeline.scope.Annotations;
import io.plop.internal.pipeline.scope.ScopeBuffer;
import io.plop.internal.spi.work.ThreadContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/**
 * One unit of work, such as a job or a message. It binds fields to every event, and with {@code plop.debug-on-error}
 * it holds the work's DEBUG events, to be written only if the work fails. Under Spring Boot each request then has one.
 *
 * <pre>{@code
 * try (LogScope scope = LogScope.open().with("job", job.id())) {
 *     scope.run(job::execute);
 * }
 * }</pre>
 *
 * <p>A scope inside an open one shares that one's held events, unless that is a scheduled method's or a listener's.
 * Bind and close on the thread that opened it.
 */
public final class LogScope implements AutoCloseable {
    private final ScopeBuffer held;
    private final Map<String, @Nullable String> earlier = new HashMap<>();
    private final Thread owner = Thread.currentThread();
    private final boolean ownsHeld;
    private boolean closed;

    private LogScope(@Nullable ScopeBuffer outer) {
        held = outer == null ? new ScopeBuffer() : outer.forNestedScope();
        ownsHeld = !held.equals(outer);
        if (ownsHeld) {
            held.enter();
        }
    }

    /** Opens a scope on this thread. */
    public static LogScope open() {
        return new LogScope(ScopeBuffer.among(Scopes.current()));
    }

    /**
     * Puts the value's text into the MDC until this scope closes, when the key gets its earlier value back.
     *
     * @param value null to hide the key
     * @throws IllegalStateException if the scope is closed, or another thread opened it
     */
    public LogScope with(String key, @Nullable Object value) {
        Objects.requireNonNull(key, "key");
        if (closed || !owner.equals(Thread.currentThread())) {
            throw new IllegalStateException(
                    "The scope is closed or another thread's, so nothing would unbind '" + key + "'");
        }
        if (!earlier.containsKey(key)) {
            earlier.put(key, MDC.get(key));
        }
        bind(key, value == null ? null : value.toString());
        return this;
    }

    /**
     * Adds a pair to the event in which the current request or job ends, from any thread that has its context. Outside one,
     * and after its end, it does nothing. The value is copied now, and replaces the key's earlier one. An event takes 64
     * such pairs.
     *
     * @param value null to take the pair away again
     */
    public static void annotate(String key, @Nullable Object value) {
        Objects.requireNonNull(key, "key");
        ScopeBuffer held = ScopeBuffer.among(Scopes.current());
        Annotations annotations = held == null ? null : held.annotations();
        if (annotations != null) {
            annotations.put(key, value);
        }
    }

    /** Runs the task here, and {@linkplain #fail() fails} if it throws, which {@link #close()} has no way to notice. */
    public void run(Runnable task) {
        try {
            task.run();
        } catch (Throwable failure) {
            fail();
            throw failure;
        }
    }

    /** As {@link #run}, for a task with a result or a checked exception. */
    public <T extends @Nullable Object> T call(Callable<T> task) throws Exception {
        try {
            return task.call();
        } catch (Throwable failure) {
            fail();
            throw failure;
        }
    }

    /** Writes the held events, as an ERROR event would. It works on any thread, and after closing too. */
    public void fail() {
        held.release();
    }

    /** Unbinds the fields and leaves the scope. Tasks that it has handed to other threads stay inside it. */
    @Override
    public void close() {
        if (ownsHeld) {
            held.finish();
        }
        if (!owner.equals(Thread.currentThread())) {
            Bootstrap.engine()
                    .status()
                    .report("a LogScope was closed on another thread than its own, which keeps its fields");
        } else if (!closed) {
            closed = true;
            earlier.forEach(LogScope::bind);
            if (ownsHeld) {
                Scopes.leave(held);
            }
        }
    }

    /**
     * A task that runs with this thread's present MDC, NDC and scopes, and leaves its own thread's as it found them.
     * If it throws, the scope fails.
     */
    public static Runnable wrap(Runnable task) {
        Objects.requireNonNull(task, "task");
        ThreadContext carried = ThreadContext.current();
        return () -> runWith(carried, () -> {
            task.run();
            return task;
        });
    }

    /** As {@link #wrap(Runnable)}, for a task with a result. */
    public static <T extends @Nullable Object> Callable<T> wrap(Callable<T> task) {
        Objects.requireNonNull(task, "task");
        ThreadContext carried = ThreadContext.current();
        return () -> runWith(carried, task::call);
    }

    /** An executor that {@linkplain #wrap(Runnable) wraps} each task that it is given. */
    public static Executor wrapExecutor(Executor executor) {
        Objects.requireNonNull(executor, "executor");
        return task -> executor.execute(wrap(task));
    }

    private interface Task<T extends @Nullable Object, X extends Exception> {
        T run() throws X;
    }

    private static <T extends @Nullable Object, X extends Exception> T runWith(ThreadContext carried, Task<T, X> task)
            throws X {
        ThreadContext own = carried.enter();
        try {
            return task.run();
        } catch (Throwable failure) {
            ScopeBuffer held = ScopeBuffer.among(carried.scopes());
            if (held != null) {
                held.release();
            }
            throw failure;
        } finally {
            own.install();
        }
    }

    private static void bind(String key, @Nullable String value) {
        if (value == null) {
            MDC.remove(key);
        } else {
            MDC.put(key, value);
        }
    }
}
