package io.plop.spring.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.boot.actuate.endpoint.EndpointId;
import org.springframework.boot.actuate.endpoint.OperationType;
import org.springframework.boot.actuate.endpoint.web.ExposableWebEndpoint;
import org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Answers a browser's requests for the page, in the same way under MVC and WebFlux. */
final class Page {
    private static final EndpointId LOGS = EndpointId.of("logs");
    private static final EndpointId PLOP = EndpointId.of("plop");
    private static final Pattern ASSET = Pattern.compile("/view/([a-z-]+\\.(?:js|css|svg))");

    /** Only the page's own files run, and Trusted Types make the browser refuse to parse any string as HTML. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
            + "require-trusted-types-for 'script'; trusted-types 'none'";

    private final String prefix;
    private final String application;

    /** Filters are made before the other beans, which is too early to discover the endpoints. */
    private final Supplier<PathMappedEndpoints> endpoints;

    record Answer(HttpStatus status, Map<String, String> headers, String body) {}

    Page(ApplicationContext context, String prefix) {
        this.prefix = prefix;
        this.application = context.getEnvironment().getProperty("spring.application.name", "");
        this.endpoints = SingletonSupplier.of(() -> context.getBean(PathMappedEndpoints.class));
    }

    /** What follows the endpoint's path in this one. Null unless the request reads the endpoint, and that is exposed. */
    @Nullable
    String rest(String method, String path) {
        String logs = endpoints.get().getPath(LOGS);
        boolean reads = method.equals("GET") || method.equals("HEAD");
        return reads && logs != null && path.startsWith(prefix + logs)
                ? path.substring((prefix + logs).length())
                : null;
    }

    /** Only this answer takes the CSRF token, as making one may open a session. */
    static boolean isSettings(String rest) {
        return rest.equals("/view/settings");
    }

    /** Null if the request is for the endpoint's data. */
    @Nullable
    Answer answer(String rest, @Nullable String query, @Nullable String accept) {
        if (rest.isEmpty() && accept != null && accept.startsWith("text/html")) {
            // A relative address is right behind any proxy.
            String view = StringUtils.getFilename(endpoints.get().getRootPath(LOGS)) + "/view";
            String location = query == null ? view : view + "?" + query;
            return new Answer(HttpStatus.FOUND, Map.of("Location", location, "Vary", "Accept"), "");
        }
        if (rest.equals("/view")) {
            return file("index.html");
        }
        Matcher asset = ASSET.matcher(rest);
        return asset.matches() ? file(asset.group(1)) : null;
    }

    /** The application's name and what the page needs to set a level, encoded as a form. The token is Spring Security's {@code CsrfToken}. */
    Answer settings(@Nullable Object csrfToken) {
        StringJoiner form = new StringJoiner("&");
        BiConsumer<String, @Nullable Object> add =
                (name, value) -> form.add(name + "=" + URLEncoder.encode(String.valueOf(value), UTF_8));
        add.accept("application", application);
        if (endpoints.get().getEndpoint(PLOP) instanceof ExposableWebEndpoint plop && isWritable(plop)) {
            int depth = String.valueOf(endpoints.get().getRootPath(LOGS)).split("/", -1).length;
            add.accept("plop", "../".repeat(depth) + plop.getRootPath());
        }
        if (csrfToken != null) {
            BeanWrapper token = PropertyAccessorFactory.forBeanPropertyAccess(csrfToken);
            add.accept("csrfHeader", token.getPropertyValue("headerName"));
            add.accept("csrfToken", token.getPropertyValue("token"));
        }
        return ok(MediaType.TEXT_PLAIN, form.toString());
    }

    private static boolean isWritable(ExposableWebEndpoint endpoint) {
        return endpoint.getOperations().stream().anyMatch(operation -> operation.getType() == OperationType.WRITE);
    }

    private static @Nullable Answer file(String name) {
        ClassPathResource file = new ClassPathResource(name, Page.class);
        try {
            return file.exists()
                    ? ok(MediaTypeFactory.getMediaType(name).orElseThrow(), file.getContentAsString(UTF_8))
                    : null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Answer ok(MediaType type, String body) {
        return new Answer(
                HttpStatus.OK,
                Map.of(
                        "Content-Type",
                        type + ";charset=UTF-8",
                        "Content-Security-Policy",
                        POLICY,
                        "X-Content-Type-Options",
                        "nosniff",
                        "Cache-Control",
                        "no-store"),
                body);
    }
}
