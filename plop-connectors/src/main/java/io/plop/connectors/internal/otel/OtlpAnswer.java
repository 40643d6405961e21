package io.plop.connectors.internal.otel;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;
import static io.plop.DeliveryException.Kind.REJECTED;
import static io.plop.DeliveryException.Kind.TEMPORARY;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.DeliveryException;
import io.plop.internal.spi.remote.Failures;
import io.plop.internal.spi.remote.HttpStatus;
import io.plop.internal.spi.remote.UnexplainedFailure;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a collector has answered, and what that means by OTLP. That has a client drop the records after a refused login or
 * a wrong path too, but those are the set-up's fault, and Plop keeps them. The SDK writes only well-formed records, so a
 * request that is called invalid counts against a record only if others get through.
 *
 * @param status gRPC's or HTTP's; negative if there was no answer
 */
record OtlpAnswer(boolean isGrpc, int status, String reason, ByteBuffer body) {
    private static final String FAILED = "the export failed";

    private static final int CONTENT_TOO_LARGE = 413;

    /** How gRPC's servers, and the exporter itself, say that a request is too large. */
    private static final Pattern TOO_LARGE =
            Pattern.compile("larger than max|exceeds max|too large|Request \\w+ size \\d+ exceeded");

    /** Exporters tell it only through types that are not API, and that differ between releases. */
    static OtlpAnswer of(@Nullable Object response) {
        Object status = get(response, "getStatusCode", "statusCode");
        Object grpc = status instanceof Enum<?> ? get(status, "getValue") : get(response, "grpcStatusValue");
        return new OtlpAnswer(
                grpc != null,
                (grpc != null ? grpc : status) instanceof Integer code ? code : -1,
                Objects.toString(get(response, "getStatusDescription", "grpcStatusDescription"), ""),
                get(response, "getResponseBody", "getResponseMessage", "responseBody") instanceof byte[] body
                        ? ByteBuffer.wrap(body)
                        : ByteBuffer.allocate(0));
    }

    /** The value of whichever of those getters it has, or null. */
    private static @Nullable Object get(@Nullable Object target, String... names) {
        for (int i = 0; target != null && i < names.length; i++) {
            try {
                Method getter = target.getClass().getMethod(names[i]);
                getter.setAccessible(true);
                return getter.invoke(target);
            } catch (ReflectiveOperationException | InaccessibleObjectException anotherRelease) {
                // The next name may be this one's.
            }
        }
        return null;
    }

    PartialSuccess partialSuccess() {
        return (isGrpc ? status == 0 : status / 100 == 2) ? PartialSuccess.in(body) : PartialSuccess.NONE;
    }

    /** @param thrown what the exporter's result holds */
    static Exception failure(@Nullable Throwable thrown) {
        OtlpAnswer answer = of(get(thrown, "getResponse"));
        if (answer.status >= 0) {
            return answer.isGrpc ? answer.grpcFailure() : answer.httpFailure();
        }
        Throwable cause = thrown == null ? null : thrown.getCause();
        if (cause == null) {
            return new DeliveryException(TEMPORARY, FAILED + "; the exporter's own log says why");
        }
        return new DeliveryException(TOO_LARGE.matcher(cause.toString()).find() ? REJECTED : TEMPORARY, FAILED, cause);
    }

    private Exception httpFailure() {
        String text = FAILED + " with the HTTP status " + status;
        Exception failure = HttpStatus.failure(status, UTF_8.decode(body).toString(), Duration.ZERO, text);
        return Failures.isRejection(failure) && status != CONTENT_TOO_LARGE
                ? new UnexplainedFailure(text, null)
                : failure;
    }

    private Exception grpcFailure() {
        String text = FAILED + " with the gRPC status " + status + (reason.isEmpty() ? "" : ": " + reason);
        return switch (status) {
            // DEADLINE_EXCEEDED
            case 4 -> Failures.timeout(text);
            // CANCELLED, ABORTED, OUT_OF_RANGE, UNAVAILABLE, DATA_LOSS
            case 1, 10, 11, 14, 15 -> new DeliveryException(TEMPORARY, text);
            // NOT_FOUND, PERMISSION_DENIED, UNIMPLEMENTED, UNAUTHENTICATED
            case 5, 7, 12, 16 -> new DeliveryException(MISCONFIGURED, text);
            // These may be about one record or about all. RESOURCE_EXHAUSTED would tell by its RetryInfo,
            // but the exporter does not hand that on.
            default ->
                status == 8 && TOO_LARGE.matcher(reason).find()
                        ? new DeliveryException(REJECTED, text)
                        : new UnexplainedFailure(text, null);
        };
    }
}
