package io.plop.spring.internal.requests;

import io.plop.internal.spi.work.RequestOptions;
import io.plop.internal.spi.work.WorkUnit;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;

/** Runs each dispatch of a request in the request's scope. */
final class ServletScopeFilter extends OncePerRequestFilter implements Ordered {
    private final ExcludedPaths excluded;

    ServletScopeFilter(ExcludedPaths excluded) {
        this.excluded = excluded;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !WorkUnit.options().scoped();
    }

    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        RequestOptions options = WorkUnit.options();
        RequestScope earlier = RequestScope.of(request);
        RequestScope scope = earlier == null ? RequestScope.open(request, response, options, excluded) : earlier;
        // At each dispatch, as the response may have been reset.
        scope.sendId();
        try {
            scope.<ServletException, IOException>run(() -> chain.doFilter(new ScopedRequest(request, scope), response));
        } finally {
            scope.afterDispatch(request);
            if (!RequestEndListener.listensTo(request)) {
                scope.endUnlessAsynchronous();
            }
        }
    }
}
