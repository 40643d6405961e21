package io.plop.spring.internal.requests;

import io.plop.internal.spi.work.Ending;
import io.plop.internal.spi.work.RequestOptions;
import io.plop.internal.spi.work.ThreadContext;
import io.plop.internal.spi.work.WorkUnit;
import java.net.URI;
import java.security.Principal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.ErrorResponse;
import org.springframework.web.util.DisconnectedClientHelper;

/** What becomes known of one request, on either web stack, and the closing event that this gives. */
final class RequestOutcome {
    /** What nginx logs for a client that left before its answer. */
    private static final int CLIENT_CLOSED_REQUEST = 499;

    /** Spring's own test takes any EOFException and any broken pipe, which may as well be the application's. */
    private static final Set<String> HANG_UPS =
            Set.of("ClientAbortException", "CloseNowException", "AsyncRequestNotUsableException");

    /** Jetty's and Netty's clients throw these too, and Spring can tell when the application's own client has. */
    private static final Set<String> MAYBE_HANG_UPS = Set.of("EofException", "AbortedException");

    private static final int DEEPEST_CAUSE = 16;

    /** They may hold a session's id. */
    private static final Pattern PATH_PARAMETERS = Pattern.compile(";[^/]*");

    private final RequestOptions options;
    private final ExcludedPaths excluded;
    private final SecretSegments secrets;
    private final WorkUnit work;
    private final String method;
    private final String path;

    private volatile String pathInApplication = "";
    private volatile @Nullable String route;
    private volatile Map<?, ?> variables = Map.of();
    private volatile @Nullable Object handler;
    private volatile @Nullable String client;
    private volatile @Nullable String user;
    private volatile @Nullable Throwable cause;
    private volatile boolean threw;
    private volatile boolean escaped;
    private volatile int statusAtHangUp;

    RequestOutcome(
            RequestOptions options,
            ExcludedPaths excluded,
            SecretSegments secrets,
            String method,
            String path,
            @Nullable String callersId,
            ThreadContext outer) {
        this.options = options;
        this.excluded = excluded;
        this.secrets = secrets;
        this.work = WorkUnit.open("io.plop.requests", callersId, outer);
        this.method = method;
        this.path = path;
    }

    WorkUnit work() {
        return work;
    }

    /** The name of the response's header for the id; null if it gets none. */
    @Nullable
    String idHeader() {
        return options.logged() ? options.idHeader() : null;
    }

    void setPathInApplication(String path) {
        pathInApplication = path;
    }

    /** The first one with a route stays. */
    void setHandler(@Nullable Object handler, @Nullable Object pattern, @Nullable Object variables) {
        if (route != null) {
            return;
        }
        this.handler = handler;
        // Static resources take every path that nothing else does.
        this.route = pattern == null || pattern.toString().equals("/**") ? null : pattern.toString();
        this.variables = variables instanceof Map<?, ?> known ? known : Map.of();
    }

    void setClient(@Nullable String address) {
        client = address;
    }

    void setUser(@Nullable Principal principal) {
        if (principal != null) {
            user = principal.getName();
        }
    }

    /**
     * Notes an exception that may yet be turned into any answer. It is the cause if that answer is a 5xx.
     *
     * @param sentStatus null if the response is not committed
     */
    void noteException(Throwable failure, @Nullable Integer sentStatus) {
        if (isHangUp(failure)) {
            noteHangUp(sentStatus);
        } else if (cause == null) {
            // A later one is an exception handler's or an error page's, and so is not why the request failed.
            cause = failure;
        }
    }

    /** Notes an exception that nothing has handled, which fails the request whatever its status. */
    void noteThrown(Throwable failure, @Nullable Integer sentStatus) {
        if (isHangUp(failure)) {
            noteHangUp(sentStatus);
            return;
        }
        if (!threw) {
            threw = true;
            cause = failure;
        }
        work.fail();
        noteEscaping(failure);
    }

    /** The container's report of it needs no stack trace if the closing event has that. */
    @SuppressWarnings("ReferenceEquality")
    void noteEscaping(Throwable failure) {
        if (failure == cause) {
            escaped = true;
            work.escapes(failure);
        }
    }

    void noteHangUp(@Nullable Integer sentStatus) {
        if (statusAtHangUp == 0) {
            statusAtHangUp = Objects.requireNonNullElse(sentStatus, CLIENT_CLOSED_REQUEST);
        }
    }

    boolean hasHungUp() {
        return statusAtHangUp != 0;
    }

    private static boolean isHangUp(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                .map(each -> each.getClass().getSimpleName())
                .anyMatch(name -> HANG_UPS.contains(name)
                        || (MAYBE_HANG_UPS.contains(name)
                                && DisconnectedClientHelper.isClientDisconnectedException(failure)));
    }

    /**
     * Only the first call counts.
     *
     * @param echoed the address, if the framework repeats it in its exceptions
     */
    void close(int responseStatus, boolean committed, @Nullable URI echoed) {
        // A container answers 500 to an exception, but some do so only after this.
        int answered = threw && !committed && responseStatus < 400 ? 500 : responseStatus;
        int status = statusAtHangUp == 0 ? answered : statusAtHangUp;
        boolean failed = threw || status >= 500 || (status == CLIENT_CLOSED_REQUEST && hasEscapedServerError());
        work.close(
                failed,
                excluded.contains(options.exclude(), pathInApplication, handler),
                () -> ending(status, failed, echoed));
    }

    /** A client may leave after the container has reported the exception without its stack trace, and before the 5xx. */
    private boolean hasEscapedServerError() {
        return escaped
                && !(cause instanceof ErrorResponse answer
                        && answer.getStatusCode().value() < 500);
    }

    private Ending ending(int status, boolean failed, @Nullable URI echoed) {
        String shownPath = secrets.mask(
                path.indexOf(';') < 0 ? path : PATH_PARAMETERS.matcher(path).replaceAll(""),
                route == null ? null : variables);
        Map<String, @Nullable Object> pairs = new LinkedHashMap<>();
        pairs.put("http.request.method", method);
        pairs.put("http.route", route);
        pairs.put("url.path", shownPath);
        pairs.put("http.response.status_code", status);
        pairs.put("client.address", client);
        pairs.put("user.name", user);
        if (!failed && statusAtHangUp == CLIENT_CLOSED_REQUEST) {
            pairs.put("event.outcome", "unknown");
        }
        String summary = method + " " + Objects.requireNonNullElse(route, shownPath) + " " + status;
        return new Ending(summary, pairs, failed ? cause : null, echoed == null ? null : secretOf(echoed, shownPath));
    }

    /** The query string, and before it the path if the event does not show that as it is. */
    private static @Nullable String secretOf(URI uri, String shownPath) {
        String secret = (shownPath.equals(uri.getRawPath()) ? "" : uri.getRawPath())
                + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
        return secret.isEmpty() ? null : secret;
    }
}
