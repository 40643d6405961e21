package io.plop.spring.internal.requests;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;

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

    @Override
    public AsyncContext getAsyncContext() {
        return scope.around(super.getAsyncContext());
    }
}
