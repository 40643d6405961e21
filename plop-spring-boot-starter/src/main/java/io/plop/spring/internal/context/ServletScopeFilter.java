package io.plop.spring.internal.context;

import io.plop.internal.engine.Engine;
import io.plop.internal.event.context.Scopes;
import io.plop.internal.pipeline.HeldEvents;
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
    private static final String ATTRIBUTE = HeldEvents.class.getName();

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
        HeldEvents held = request.getAttribute(ATTRIBUTE) instanceof HeldEvents earlier ? earlier : new HeldEvents();
        request.setAttribute(ATTRIBUTE, held);
        Scopes.enter(held);
        try {
            chain.doFilter(request, response);
            Outcome outcome = new Outcome(held, response);
            if (request.isAsyncStarted()) {
                request.getAsyncContext().addListener(outcome);
            } else {
                outcome.judge();
            }
        } catch (Throwable failure) {
            held.release();
            throw failure;
        } finally {
            Scopes.leave(held);
        }
    }

    /** An asynchronous request may end without another dispatch. */
    private record Outcome(HeldEvents held, HttpServletResponse response) implements AsyncListener {
        void judge() {
            held.finish();
            if (response.getStatus() >= HttpServletResponse.SC_INTERNAL_SERVER_ERROR) {
                held.release();
            }
        }

        @Override
        public void onComplete(AsyncEvent event) {
            judge();
        }

        @Override
        public void onError(AsyncEvent event) {}

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }
}
