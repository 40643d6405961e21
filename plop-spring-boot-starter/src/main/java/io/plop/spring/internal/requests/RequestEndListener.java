package io.plop.spring.internal.requests;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;

/** Ends a request after its error page, which may change the status. A filter cannot know whether one is to come. */
final class RequestEndListener implements ServletRequestListener {
    private static final String ATTRIBUTE = RequestEndListener.class.getName();

    /** False under MockMvc, which calls no listeners. */
    static boolean listensTo(ServletRequest request) {
        return request.getAttribute(ATTRIBUTE) != null;
    }

    @Override
    public void requestInitialized(ServletRequestEvent event) {
        event.getServletRequest().setAttribute(ATTRIBUTE, true);
    }

    @Override
    public void requestDestroyed(ServletRequestEvent event) {
        RequestScope scope = RequestScope.of(event.getServletRequest());
        if (scope != null) {
            scope.endUnlessAsynchronous();
        }
    }
}
