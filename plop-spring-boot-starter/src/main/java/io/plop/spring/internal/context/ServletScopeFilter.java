package io.plop.spring.internal.context;

import io.plop.internal.engine.Engine;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;

/** Gives a request one scope for all of its dispatches, and fails that if the request throws or is answered 5xx. */
final class ServletScopeFilter extends OncePerRequestFilter implements Ordered {
    private static final String ATTRIBUTE = RequestScope.class.getName();

    private final Engine engine;

    ServletScopeFilter(Engine engine) {
        this.engine = engine;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return engine.pipeline().debugging().onError() == null;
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
        RequestScope scope =
                request.getAttribute(ATTRIBUTE) instanceof RequestScope earlier ? earlier : new RequestScope();
        request.setAttribute(ATTRIBUTE, scope);
        scope.<ServletException, IOException>run(() -> chain.doFilter(new ScopedRequest(request, scope), response));
        if (request.isAsyncStarted()) {
            request.getAsyncContext().addListener(new Outcome(scope, response));
        } else {
            scope.end(response);
        }
    }

    /** An asynchronous request may end without another dispatch. */
    private record Outcome(RequestScope scope, HttpServletResponse response) implements AsyncListener {
        @Override
        public void onComplete(AsyncEvent event) {
            scope.end(response);
        }

        @Override
        public void onError(AsyncEvent event) {}

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }
}
