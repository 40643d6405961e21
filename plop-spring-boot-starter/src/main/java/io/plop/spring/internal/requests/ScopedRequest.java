package io.plop.spring.internal.requests;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.jspecify.annotations.Nullable;

/** A request whose asynchronous work stays in its scope. */
final class ScopedRequest extends HttpServletRequestWrapper {
    private final RequestScope scope;

    ScopedRequest(HttpServletRequest request, RequestScope scope) {
        super(request);
        this.scope = scope;
    }

    @Override
    public AsyncContext startAsync() {
        return scope.around(super.startAsync());
    }

    @Override
    public AsyncContext startAsync(ServletRequest request, ServletResponse response) {
        return scope.around(super.startAsync(request, response));
    }

    /** MockMvc's request gives null where a container's throws, and MockMvc counts on that. */
    @Override
    public @Nullable AsyncContext getAsyncContext() {
        AsyncContext context = super.getAsyncContext();
        return context == null ? null : scope.around(context);
    }
}
