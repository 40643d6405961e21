package io.plop.spring.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Serves the page under MVC. */
final class ServletPageFilter implements Filter {
    private static final String CSRF_TOKEN = "org.springframework.security.web.csrf.CsrfToken";

    private final Page page;

    ServletPageFilter(Page page) {
        this.page = page;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Page.Answer answer = answer((HttpServletRequest) request);
        if (answer == null) {
            chain.doFilter(request, response);
            return;
        }
        HttpServletResponse http = (HttpServletResponse) response;
        http.setStatus(answer.status().value());
        answer.headers().forEach(http::setHeader);
        http.getOutputStream().write(answer.body().getBytes(UTF_8));
    }

    private Page.@Nullable Answer answer(HttpServletRequest request) {
        String rest = page.rest(request.getServletPath() + Objects.toString(request.getPathInfo(), ""));
        if (rest == null || !Page.isRead(request.getMethod())) {
            return null;
        }
        return Page.isSettings(rest)
                ? page.settings(request.getAttribute(CSRF_TOKEN))
                : page.answer(rest, request.getQueryString(), request.getHeader("Accept"));
    }
}
