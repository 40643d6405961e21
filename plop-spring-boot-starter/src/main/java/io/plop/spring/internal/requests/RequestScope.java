package io.plop.spring.internal.requests;

import io.plop.internal.spi.work.RequestOptions;
import io.plop.internal.spi.work.ThreadContext;
import io.plop.internal.spi.work.WorkUnit;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.web.context.request.async.AsyncRequestTimeoutException;

/** The scope of one servlet request, over all of its dispatches, tasks and listeners. */
final class RequestScope {
    private static final String ATTRIBUTE = RequestScope.class.getName();

    // Spring MVC and Spring Security may be absent, so their attributes are spelled out.
    private static final String HANDLER = "org.springframework.web.servlet.HandlerMapping.bestMatchingHandler";
    private static final String PATTERN = "org.springframework.web.servlet.HandlerMapping.bestMatchingPattern";
    private static final String VARIABLES = "org.springframework.web.servlet.HandlerMapping.uriTemplateVariables";
    private static final String FUNCTION_VARIABLES =
            "org.springframework.web.servlet.function.RouterFunctions.uriTemplateVariables";
    private static final String SECURITY_CONTEXT =
            "org.springframework.security.web.context.RequestAttributeSecurityContextRepository.SPRING_SECURITY_CONTEXT";

    private final RequestOutcome outcome;
    private final HttpServletResponse response;
    private volatile boolean asynchronous;
    private volatile boolean forwarded;
    private @Nullable ScopedAsyncContext async;

    /** A part of the request's work. */
    interface Work<X extends Exception, Y extends Exception> {
        void run() throws X, Y;
    }

    private RequestScope(RequestOutcome outcome, HttpServletResponse response) {
        this.outcome = outcome;
        this.response = response;
    }

    /** The outermost filter, which runs each dispatch of a request in the request's scope. */
    static Filter aroundDispatches(ExcludedPaths excluded, SecretSegments secrets) {
        return (request, response, chain) -> {
            RequestScope scope = of(request);
            RequestOptions options = WorkUnit.options();
            if (scope == null && options.scoped()) {
                scope = open((HttpServletRequest) request, (HttpServletResponse) response, options, excluded, secrets);
            }
            if (scope == null) {
                chain.doFilter(request, response);
            } else {
                scope.dispatch((HttpServletRequest) request, response, chain);
            }
        };
    }

    /** A filter that shows the scope what only the inside of others has: the trace id, their MDC, the client and the user. */
    static void takeDetails(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        RequestScope scope = of(request);
        if (scope != null) {
            scope.describe((HttpServletRequest) request);
        }
        chain.doFilter(request, response);
    }

    private static RequestScope open(
            HttpServletRequest request,
            HttpServletResponse response,
            RequestOptions options,
            ExcludedPaths excluded,
            SecretSegments secrets) {
        // What the container itself refuses, such as /WEB-INF, is first seen on its way to the error page.
        boolean refused = request.getDispatcherType() == DispatcherType.ERROR;
        RequestOutcome outcome = new RequestOutcome(
                options,
                excluded,
                secrets,
                refused && request.getAttribute("jakarta.servlet.error.method") instanceof String method
                        ? method
                        : request.getMethod(),
                refused && request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) instanceof String path
                        ? path
                        : request.getRequestURI(),
                request.getHeader(options.idHeader()),
                ThreadContext.current());
        outcome.setPathInApplication(request.getServletPath() + Objects.toString(request.getPathInfo(), ""));
        outcome.setClient(request.getRemoteAddr());
        RequestScope scope = new RequestScope(outcome, response);
        request.setAttribute(ATTRIBUTE, scope);
        return scope;
    }

    static @Nullable RequestScope of(ServletRequest request) {
        return (RequestScope) request.getAttribute(ATTRIBUTE);
    }

    private void dispatch(HttpServletRequest request, ServletResponse current, FilterChain chain)
            throws IOException, ServletException {
        // At each dispatch, as the response may have been reset.
        sendId();
        try {
            this.<ServletException, IOException>run(() -> chain.doFilter(new ScopedRequest(request, this), current));
        } finally {
            afterDispatch(request);
            if (!RequestEndListener.listensTo(request)) {
                endUnlessAsynchronous();
            }
        }
    }

    /** Runs it in the scope, which fails if it throws. */
    <X extends Exception, Y extends Exception> void run(Work<X, Y> work) throws X, Y {
        ThreadContext own = outcome.work().context().enter();
        try {
            work.run();
        } catch (Throwable failure) {
            // After the end, Tomcat's recycled response would throw an exception in the place of this one.
            if (!outcome.work().isClosed()) {
                outcome.noteThrown(unwrapped(failure), sentStatus());
            }
            throw failure;
        } finally {
            own.install();
        }
    }

    /** Tomcat too reports what a ServletException wraps. */
    private static Throwable unwrapped(Throwable failure) {
        Throwable cause = failure.getCause();
        return failure instanceof ServletException && cause != null ? unwrapped(cause) : failure;
    }

    private @Nullable Integer sentStatus() {
        return response.isCommitted() ? response.getStatus() : null;
    }

    private void sendId() {
        String header = outcome.idHeader();
        if (header != null) {
            response.setHeader(header, outcome.work().id());
        }
    }

    private void describe(HttpServletRequest request) {
        if (request.getDispatcherType() == DispatcherType.REQUEST) {
            String provisional = outcome.work().id();
            outcome.work().adoptMdc();
            if (!provisional.equals(outcome.work().id())) {
                sendId();
            }
            outcome.setClient(request.getRemoteAddr());
        } else if (request.getDispatcherType() == DispatcherType.FORWARD) {
            // The handler that the path has led to is about to be replaced by the forward's.
            takeHandler(request);
            forwarded = true;
        }
        if (outcome.work().hasClosingEvent()) {
            outcome.setUser(request.getUserPrincipal());
        }
    }

    private void takeHandler(HttpServletRequest request) {
        if (forwarded) {
            return;
        }
        Object ofFunction = request.getAttribute(FUNCTION_VARIABLES);
        outcome.setHandler(
                request.getAttribute(HANDLER),
                request.getAttribute(PATTERN),
                ofFunction == null ? request.getAttribute(VARIABLES) : ofFunction);
    }

    void noteException(Throwable failure) {
        Integer sent = sentStatus();
        // No handler can mend an answer that has begun as a success. A timeout is a stream's usual end, and so is a
        // hang-up, after which the error page may fail too.
        boolean breaksAnswer = sent != null
                && sent < HttpServletResponse.SC_BAD_REQUEST
                && !(failure instanceof AsyncRequestTimeoutException)
                && !outcome.hasHungUp();
        if (breaksAnswer) {
            outcome.noteThrown(unwrapped(failure), sent);
        } else {
            outcome.noteException(unwrapped(failure), sent);
        }
    }

    private void afterDispatch(HttpServletRequest request) {
        if (request.getDispatcherType() == DispatcherType.REQUEST) {
            takeHandler(request);
        }
        // A user whom Spring Security has refused never reaches the last filter.
        Object security = response.getStatus() == HttpServletResponse.SC_FORBIDDEN
                ? request.getAttribute(SECURITY_CONTEXT)
                : null;
        if (security != null) {
            BeanWrapper context = new BeanWrapperImpl(security);
            if (context.isReadableProperty("authentication")) {
                outcome.setUser((Principal) context.getPropertyValue("authentication"));
            }
        }
        if (!asynchronous && request.isAsyncStarted()) {
            asynchronous = true;
            request.getAsyncContext().addListener(new Completion());
        } else if (asynchronous && request.getDispatcherType() == DispatcherType.ERROR && !request.isAsyncStarted()) {
            // Tomcat tells no listener of the end if the connection's previous request had an asynchronous error too.
            end();
        }
    }

    /** An asynchronous request goes on until it is completed. */
    void endUnlessAsynchronous() {
        if (!asynchronous) {
            end();
        }
    }

    private void end() {
        outcome.close(response.getStatus(), response.isCommitted(), null);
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

    private final class Completion implements AsyncListener {
        @Override
        public void onComplete(AsyncEvent event) {
            end();
        }

        /** The container tells of a broken connection in this way. */
        @Override
        public void onError(AsyncEvent event) {
            Throwable failure = event.getThrowable();
            if (failure instanceof IOException) {
                outcome.noteHangUp(sentStatus());
            } else if (failure != null) {
                noteException(failure);
            }
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        /** Listeners are dropped each time that the request becomes asynchronous again. */
        @Override
        public void onStartAsync(AsyncEvent event) {
            event.getAsyncContext().addListener(this);
        }
    }
}
