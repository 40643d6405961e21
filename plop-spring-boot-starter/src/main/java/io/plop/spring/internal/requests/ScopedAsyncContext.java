package io.plop.spring.internal.requests;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;

/** Runs its tasks and listeners in the request's scope, whichever thread hands them in. */
record ScopedAsyncContext(AsyncContext container, RequestScope scope) implements AsyncContext {
    @Override
    public void start(Runnable task) {
        container.start(() -> scope.run(task::run));
    }

    @Override
    public void addListener(AsyncListener listener) {
        container.addListener(new Listener(listener, scope));
    }

    @Override
    public void addListener(AsyncListener listener, ServletRequest request, ServletResponse response) {
        container.addListener(new Listener(listener, scope), request, response);
    }

    @Override
    public ServletRequest getRequest() {
        return container.getRequest();
    }

    @Override
    public ServletResponse getResponse() {
        return container.getResponse();
    }

    @Override
    public boolean hasOriginalRequestAndResponse() {
        return container.hasOriginalRequestAndResponse();
    }

    @Override
    public void dispatch() {
        container.dispatch();
    }

    @Override
    public void dispatch(String path) {
        container.dispatch(path);
    }

    @Override
    public void dispatch(ServletContext context, String path) {
        container.dispatch(context, path);
    }

    @Override
    public void complete() {
        container.complete();
    }

    @Override
    public <T extends AsyncListener> T createListener(Class<T> type) throws ServletException {
        return container.createListener(type);
    }

    @Override
    public void setTimeout(long millis) {
        container.setTimeout(millis);
    }

    @Override
    public long getTimeout() {
        return container.getTimeout();
    }

    private record Listener(AsyncListener listener, RequestScope scope) implements AsyncListener {
        private AsyncEvent scoped(AsyncEvent event) {
            return new AsyncEvent(
                    scope.around(event.getAsyncContext()),
                    event.getSuppliedRequest(),
                    event.getSuppliedResponse(),
                    event.getThrowable());
        }

        @Override
        public void onComplete(AsyncEvent event) throws IOException {
            scope.<IOException, IOException>run(() -> listener.onComplete(scoped(event)));
        }

        @Override
        public void onTimeout(AsyncEvent event) throws IOException {
            scope.<IOException, IOException>run(() -> listener.onTimeout(scoped(event)));
        }

        @Override
        public void onError(AsyncEvent event) throws IOException {
            scope.<IOException, IOException>run(() -> listener.onError(scoped(event)));
        }

        @Override
        public void onStartAsync(AsyncEvent event) throws IOException {
            scope.<IOException, IOException>run(() -> listener.onStartAsync(scoped(event)));
        }
    }
}
