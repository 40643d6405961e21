package io.plop.internal.spi.remote;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;
import static io.plop.DeliveryException.Kind.REJECTED;
import static io.plop.DeliveryException.Kind.TEMPORARY;

import io.plop.DeliveryException;
import java.time.Duration;
import java.util.regex.Pattern;

/** Whose fault an HTTP status is. */
public final class HttpStatus {
    /** What Go's servers, nginx, Apache, Tomcat and IIS say in a 400 that comes before they have read any event. */
    private static final Pattern OF_THE_SET_UP = Pattern.compile(
            "HTTP request to an HTTPS server|plain HTTP request was sent|speaking plain HTTP|requires TLS"
                    + "|SSL certificate (was sent|error)|Header Or Cookie Too Large|Request Too Long|Invalid Hostname",
            Pattern.CASE_INSENSITIVE);

    private HttpStatus() {}

    /** The failure of that kind, with {@code text} as its message. */
    public static Exception failure(int status, String body, Duration retryAfter, String text) {
        if ((status == 408 || status == 504) && retryAfter.isZero()) {
            return Failures.timeout(text);
        }
        DeliveryException.Kind kind = switch (status) {
            case 400 -> OF_THE_SET_UP.matcher(body).find() ? MISCONFIGURED : REJECTED;
            case 413, 422 -> REJECTED;
            case 408, 409, 423, 425, 429, 502, 503, 504 -> TEMPORARY;
            case 501, 505, 511 -> MISCONFIGURED;
            default -> status < 500 ? MISCONFIGURED : retryAfter.isZero() ? null : TEMPORARY;
        };
        return kind == null ? new UnexplainedFailure(text, null) : new DeliveryException(kind, text, null, retryAfter);
    }
}
