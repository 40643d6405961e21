package io.plop.spring.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.host.LayoutHost;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Reads the servlet request that this thread is serving, and leaves it exactly as it was. */
final class ServletRequests {
    // Spring Session, for one, logs while it looks for the session.
    private static final ThreadLocal<Boolean> READING = new ThreadLocal<>();

    private ServletRequests() {}

    static Map<String, ?> current(LayoutHost.RequestPart part) {
        if (READING.get() != null
                || !(RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes attributes)) {
            return Map.of();
        }
        READING.set(true);
        try {
            return read(part, attributes.getRequest());
        } catch (IllegalStateException over) {
            // The session has been invalidated, or the container has recycled the request.
            return Map.of();
        } finally {
            READING.remove();
        }
    }

    private static Map<String, ?> read(LayoutHost.RequestPart part, HttpServletRequest request) {
        return switch (part) {
            case PARAMETERS -> query(request.getQueryString());
            case COOKIES -> cookies(request.getCookies());
            case SESSION -> attributes(request.getSession(false));
            case SESSION_ID ->
                Optional.ofNullable(request.getSession(false))
                        .map(session -> Map.of("id", session.getId()))
                        .orElse(Map.of());
            case SERVER -> server(request);
        };
    }

    /** Not {@code getParameter}, which reads the body of a form. */
    private static Map<String, String> query(@Nullable String query) {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String pair : StringUtils.tokenizeToStringArray(query, "&")) {
            String[] nameAndValue = pair.split("=", 2);
            parameters.merge(
                    decoded(nameAndValue[0]),
                    nameAndValue.length > 1 ? decoded(nameAndValue[1]) : "",
                    (first, second) -> first + "," + second);
        }
        return parameters;
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException malformed) {
            return text;
        }
    }

    private static Map<String, String> cookies(Cookie @Nullable [] cookies) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Cookie cookie : cookies == null ? new Cookie[0] : cookies) {
            values.putIfAbsent(cookie.getName(), cookie.getValue());
        }
        return values;
    }

    private static Map<String, Object> attributes(@Nullable HttpSession session) {
        Map<String, Object> values = new TreeMap<>();
        if (session != null) {
            session.getAttributeNames()
                    .asIterator()
                    .forEachRemaining(name -> values.put(name, session.getAttribute(name)));
        }
        return values;
    }

    /** CGI's variables, but for REMOTE_HOST, which would take a name look-up. */
    private static Map<String, ?> server(HttpServletRequest request) {
        String query = request.getQueryString();
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        values.put("REQUEST_METHOD", request.getMethod());
        values.put("REQUEST_SCHEME", request.getScheme());
        values.put("REQUEST_URI", request.getRequestURI() + (query == null ? "" : "?" + query));
        values.put("QUERY_STRING", query);
        values.put("SERVER_PROTOCOL", request.getProtocol());
        values.put("SERVER_NAME", request.getServerName());
        values.put("SERVER_PORT", request.getServerPort());
        values.put("REMOTE_ADDR", request.getRemoteAddr());
        values.put("REMOTE_PORT", request.getRemotePort());
        values.put("HTTPS", request.isSecure() ? "on" : null);
        values.put("CONTENT_TYPE", request.getContentType());
        values.put("CONTENT_LENGTH", request.getHeader("Content-Length"));
        request.getHeaderNames()
                .asIterator()
                .forEachRemaining(name -> values.putIfAbsent(
                        "HTTP_" + name.toUpperCase(Locale.ROOT).replace('-', '_'), request.getHeader(name)));
        values.values().removeIf(Objects::isNull);
        return values;
    }
}
