package io.plop.spring.internal.context;

import io.plop.internal.pipeline.debug.DebugBuffer;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** The scope of one servlet request, over all of its dispatches, tasks and listeners. */
final class RequestScope {
    private final DebugBuffer held = new DebugBuffer();
    private @Nullable ScopedAsyncContext async;

    /** A part of the request's work. */
    interface Work<X extends Exception, Y extends Exception> {
        void run() throws X, Y;
    }

    /** Runs it in the scope, which fails if it throws. */
    <X extends Exception, Y extends Exception> void run(Work<X, Y> work) throws X, Y {
        held.enter();
        try {
            work.run();
        } catch (Throwable failure) {
            held.release();
            throw failure;
        } finally {
            held.leave();
        }
    }

    void end(HttpServletResponse response) {
        if (response.getStatus() >= HttpServletResponse.SC_INTERNAL_SERVER_ERROR) {
            held.release();
        }
        held.finish();
    }

    /** Always the same object for the same context, as applications keep those in sets. */
    @SuppressWarnings("ReferenceEquality")
    synchronized AsyncContext around(AsyncContext context) {
        if (context instanceof ScopedAsyncContext) {
            return context;
        }
        if (async == null || async.container() != context) {
            async = new ScopedAsyncContext(context, this);
        }
        return async;
    }
}
