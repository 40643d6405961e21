package io.plop.internal.plugin.http;

import io.plop.internal.spi.remote.HttpStatus;
import java.net.http.HttpHeaders;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Optional;

/**
 * What a server said to a request.
 *
 * @param isWhole false if the body was too long or too slow, and only its start is here
 */
record Answer(String server, int status, HttpHeaders headers, String body, boolean isWhole) {

    boolean isSuccess() {
        return status / 100 == 2;
    }

    /** What the status means by HTTP's own rules. */
    Exception failure(Clock clock) {
        return HttpStatus.failure(status, body, retryAfter(clock), toString());
    }

    /** In seconds or as a date, which is measured against the server's clock if it tells it. */
    Duration retryAfter(Clock clock) {
        String text = headers.firstValue("Retry-After").orElse("").strip();
        if (text.matches("\\d{1,18}")) {
            return Duration.ofSeconds(Long.parseLong(text));
        }
        Instant now = headers.firstValue("Date").flatMap(Answer::date).orElseGet(clock::instant);
        return date(text)
                .filter(now::isBefore)
                .map(then -> Duration.between(now, then))
                .orElse(Duration.ZERO);
    }

    private static Optional<Instant> date(String text) {
        try {
            return Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
        } catch (DateTimeException noDate) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        String said = status / 100 == 3
                ? "Plop follows no redirect, so set url to where it leads: "
                        + headers.firstValue("Location").orElse("").replaceFirst("(//[^/?#]*).*|[?#].*", "$1")
                : body.strip().replaceAll("\\s+", " ");
        return server + " answered " + status + (said.isEmpty() ? "" : ": " + said);
    }
}
