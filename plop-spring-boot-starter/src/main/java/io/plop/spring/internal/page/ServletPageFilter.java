package io.plop.spring.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.tap.TappedEvents;
import io.plop.internal.spi.work.ThreadContext;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;

/** Serves the page under MVC. */
final class ServletPageFilter extends HttpFilter {
    private static final long serialVersionUID = 1L;
    private static final String CSRF_TOKEN = "org.springframework.security.web.csrf.CsrfToken";

    private final transient Page page;

    ServletPageFilter(Page page) {
        this.page = page;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String rest =
                page.rest(request.getMethod(), request.getServletPath() + Objects.toString(request.getPathInfo(), ""));
        if (rest == null) {
            chain.doFilter(request, response);
            return;
        }
        Page.Answer answer = Page.isSettings(rest)
                ? page.settings(request.getAttribute(CSRF_TOKEN))
                : page.answer(rest, request.getQueryString(), request.getHeader("Accept"));
        if (answer != null) {
            response.setStatus(answer.status().value());
            answer.headers().forEach(response::setHeader);
            response.getOutputStream().write(answer.body().getBytes(UTF_8));
            return;
        }
        ThreadContext outer = TappedEvents.asReading(ThreadContext.current()).enter();
        try {
            chain.doFilter(request, response);
        } finally {
            outer.install();
        }
    }
}
