package io.plop.connectors.internal.otel;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;
import static io.plop.DeliveryException.Kind.REJECTED;
import static io.plop.DeliveryException.Kind.TEMPORARY;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.DeliveryException;
import io.plop.internal.spi.remote.Failures;
import io.plop.internal.spi.remote.HttpStatus;
import io.plop.internal.spi.remote.UnexplainedFailure;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What OTLP says of a failed export. It has a client drop the records after a refused login or a wrong path too, but
 * those are the set-up's fault, and Plop keeps them. The SDK writes only well-formed records, so a request that is called
 * invalid counts against a record only if others get through.
 */
final class OtlpStatus {
    private static final String FAILED = "the export failed";
    private static final int DEADLINE_EXCEEDED = 4;
    private static final int CONTENT_TOO_LARGE = 413;

    /** How gRPC's servers, and the exporter itself, say that a request is too large. */
    private static final Pattern TOO_LARGE =
            Pattern.compile("larger than max|exceeds max|too large|Request \\w+ size \\d+ exceeded");

    private OtlpStatus() {}

    /** @param thrown what the exporter's result holds */
    static Exception failure(@Nullable Throwable thrown) {
        Object response = Getters.call(thrown, "getResponse");
        Object status = Getters.call(response, "getStatusCode", "statusCode");
        Object grpc = status instanceof Enum<?>
                ? Getters.call(status, "getValue")
                : Getters.call(response, "grpcStatusValue");
        if (grpc instanceof Integer code) {
            String reason =
                    Objects.toString(Getters.call(response, "getStatusDescription", "grpcStatusDescription"), "");
            String text = FAILED + " with the gRPC status " + code + (reason.isEmpty() ? "" : ": " + reason);
            return code == DEADLINE_EXCEEDED ? Failures.timeout(text) : of(ofGrpc(code, reason), text);
        } else if (status instanceof Integer code) {
            String body = Getters.call(response, "getResponseBody", "responseBody") instanceof byte[] bytes
                    ? new String(bytes, UTF_8)
                    : "";
            String text = FAILED + " with the HTTP status " + code;
            Exception failure = HttpStatus.failure(code, body, Duration.ZERO, text);
            return Failures.isRejection(failure) && code != CONTENT_TOO_LARGE ? of(null, text) : failure;
        }
        Throwable cause = thrown == null ? null : thrown.getCause();
        if (cause == null) {
            return of(TEMPORARY, FAILED + "; the exporter's own log says why");
        }
        return new DeliveryException(TOO_LARGE.matcher(cause.toString()).find() ? REJECTED : TEMPORARY, FAILED, cause);
    }

    /** Null stands for a status that a proxy gives for every request, and a collector for one record. */
    private static Exception of(DeliveryException.@Nullable Kind kind, String text) {
        return kind == null ? new UnexplainedFailure(text, null) : new DeliveryException(kind, text);
    }

    private static DeliveryException.@Nullable Kind ofGrpc(int status, String reason) {
        return switch (status) {
            // CANCELLED, ABORTED, OUT_OF_RANGE, UNAVAILABLE, DATA_LOSS
            case 1, 10, 11, 14, 15 -> TEMPORARY;
            // NOT_FOUND, PERMISSION_DENIED, UNIMPLEMENTED, UNAUTHENTICATED
            case 5, 7, 12, 16 -> MISCONFIGURED;
            // RESOURCE_EXHAUSTED passes if it comes with a RetryInfo, which the exporter does not hand on.
            case 8 -> TOO_LARGE.matcher(reason).find() ? REJECTED : null;
            default -> null;
        };
    }
}
