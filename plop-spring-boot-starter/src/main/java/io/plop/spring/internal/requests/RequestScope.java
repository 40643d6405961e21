package io.plop.spring.internal.requests;

import io.plop.internal.spi.work.RequestOptions;
import io.plop.internal.spi.work.ThreadContext;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;

/** The scope of one servlet request, over all of its dispatches, tasks and listeners. */
final class RequestScope {
    private static final String ATTRIBUTE = RequestScope.class.getName();
    private static final String ID_KEY = "requestId";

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
    private @Nullable ScopedAsyncContext async;

    /** A part of the request's work. */
    interface Work<X extends Exception, Y extends Exception> {
        void run() throws X, Y;
    }

    private RequestScope(RequestOutcome outcome, HttpServletResponse response) {
        this.outcome = outcome;
        this.response = response;
    }

    static RequestScope open(
            HttpServletRequest request, HttpServletResponse response, RequestOptions options, ExcludedPaths excluded) {
        // What the container itself refuses, such as /WEB-INF, is first seen on its way to the error page.
        RequestOutcome outcome = new RequestOutcome(
                options,
                excluded,
                request.getAttribute("jakarta.servlet.error.method") instanceof String method
                        ? method
                        : request.getMethod(),
                request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) instanceof String path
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

    /** Runs it in the scope, which fails if it throws. */
    <X extends Exception, Y extends Exception> void run(Work<X, Y> work) throws X, Y {
        ThreadContext own = outcome.work().enter();
        try {
            work.run();
        } catch (Throwable failure) {
            // After the end, Tomcat's recycled response would throw an exception in the place of this one.
            if (!outcome.isClosed()) {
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

    void sendId() {
        String header = outcome.idHeader();
        if (header != null) {
            response.setHeader(header, outcome.work().id());
        }
    }

    /** Takes what the filters so far have added to the MDC and the request. */
    void takeDetails(HttpServletRequest request) {
        if (request.getDispatcherType() == DispatcherType.REQUEST) {
            String provisional = outcome.work().id();
            String given = MDC.get(ID_KEY);
            outcome.work().adoptMdc();
            if (given != null && !given.equals(provisional) && !given.equals(MDC.get(ID_KEY))) {
                // The first adoption puts the settled id over the application's own. A later one takes the MDC as it
                // is.
                MDC.put(ID_KEY, given);
                outcome.work().adoptMdc();
            }
            if (!provisional.equals(outcome.work().id())) {
                sendId();
            }
            outcome.setClient(request.getRemoteAddr());
        }
        if (outcome.idHeader() != null) {
            outcome.setUser(request.getUserPrincipal());
        }
    }

    void noteException(Throwable failure) {
        outcome.noteException(unwrapped(failure), sentStatus());
    }

    void afterDispatch(HttpServletRequest request) {
        if (request.getDispatcherType() == DispatcherType.REQUEST) {
            Object ofFunction = request.getAttribute(FUNCTION_VARIABLES);
            outcome.setHandler(
                    request.getAttribute(HANDLER),
                    request.getAttribute(PATTERN),
                    ofFunction == null ? request.getAttribute(VARIABLES) : ofFunction);
        }
        // A user whom Spring Security has refused never reaches the last filter.
        Object security = outcome.hasUser() ? null : request.getAttribute(SECURITY_CONTEXT);
        if (security != null && response.getStatus() == HttpServletResponse.SC_FORBIDDEN) {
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
        outcome.close(response.getStatus(), response.isCommitted());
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
