package io.plop.spring.internal.requests;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;

/** Shows the scope what only the inside of other filters has: the trace id, their MDC keys, the client and the user. */
final class ServletDetailsFilter extends OncePerRequestFilter implements Ordered {
    /** Just inside Spring's filter that starts the request's span. */
    static final int INSIDE_TRACING = HIGHEST_PRECEDENCE + 2;

    private final int order;

    ServletDetailsFilter(int order) {
        this.order = order;
    }

    @Override
    public int getOrder() {
        return order;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return RequestScope.of(request) == null;
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        RequestScope scope = RequestScope.of(request);
        if (scope != null) {
            scope.takeDetails(request);
        }
        chain.doFilter(request, response);
    }
}
