package io.plop.internal.appender.remote.http;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;

import io.plop.Appender;
import io.plop.DeliveryException;
import io.plop.Layout;
import io.plop.internal.appender.remote.RemoteOptions;
import io.plop.internal.delivery.PendingRecord;
import io.plop.internal.delivery.RemoteRecord;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.json.Json;
import io.plop.internal.support.text.Buffer;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The {@code loki} type, on the JSON form of the push API. */
final class LokiAppender extends HttpAppender {
    private static final String NANOS = "nanos";

    /** Within the 256KB that Loki takes for a line unless told otherwise. */
    private static final int USUAL_LIMIT = 250_000;

    private static final long NANOS_A_MILLI = 1_000_000;

    /** Its answer when an operator has blocked the tenant. It then stores nothing. */
    private static final int BLOCKED = 260;

    /** Reasons for a 400 that hold for every event. */
    private static final Pattern WRONG_SET_UP = Pattern.compile("label names; limit|missing required labels");

    private final Layout layout;
    private final int recordLimit;
    private final LokiLabels labels;
    private final URI push;
    private final AtomicLong lastNanos = new AtomicLong();

    private LokiAppender(RemoteOptions setup) {
        super("loki", setup, HttpTransport.Compression.GZIP);
        layout = setup.layout();
        recordLimit = setup.recordLimit(USUAL_LIMIT);
        labels = new LokiLabels(setup);
        push = endpoint.uri("/loki/api/v1/push", "");
        String tenant = setup.options().get("tenant", String.class, "").strip();
        if (!tenant.matches("[\\w!.*'()-]{0,150}")) {
            setup.options().reject("tenant", "may have only letters, digits and !-_.*'(), at most 150");
        } else if (!tenant.isEmpty()) {
            endpoint.setHeader("X-Scope-OrgID", tenant, "tenant");
        }
    }

    static Appender from(RemoteOptions setup) {
        return new LokiAppender(setup);
    }

    @Override
    protected void describe(LogEvent event, int limit, RemoteRecord parts) throws IOException {
        Buffer line = render(event, layout, Math.min(limit, recordLimit));
        line.stripLineBreaks(0);
        parts.put(RemoteRecord.TEXT, line);
        parts.put(NANOS, Long.toString(distinctNanos(event.time())));
        labels.describe(event, limit, parts);
    }

    /** Loki keeps one of two equal lines with equal times. That makes a repeat harmless, but two events must differ. */
    private long distinctNanos(Instant time) {
        long nanos = time.getEpochSecond() * 1000 * NANOS_A_MILLI + time.getNano();
        long latest = lastNanos.accumulateAndGet(nanos, (last, now) -> Math.max(last + 1, now));
        // An event that was held back keeps its own time.
        return latest - nanos < NANOS_A_MILLI ? latest : nanos + latest % 1000;
    }

    /** With a 400 Loki has stored the valid entries, and does not say which. Halving finds the others. */
    @Override
    protected void post(List<PendingRecord> records) throws Exception {
        Answer answer = transport.post(push, "application/json", streams(records), SHORT_ANSWER_BYTES);
        boolean isPage = answer.headers().firstValue("Content-Type").orElse("").startsWith("text/html");
        if (answer.isSuccess() && isPage) {
            throw new DeliveryException(MISCONFIGURED, endpoint + " answered with a web page, so it is not Loki's API");
        } else if (answer.status() == BLOCKED
                || (answer.status() == 400
                        && WRONG_SET_UP.matcher(answer.body()).find())) {
            throw new DeliveryException(MISCONFIGURED, answer.toString());
        } else if (!answer.isSuccess()) {
            throw answer.failure(clock);
        }
        records.forEach(PendingRecord::accept);
    }

    private Buffer streams(List<PendingRecord> records) {
        Map<Map<String, String>, List<RemoteRecord>> streams = records.stream()
                .map(PendingRecord::parts)
                .collect(Collectors.groupingBy(labels::of, LinkedHashMap::new, Collectors.toList()));
        Buffer body = new Buffer().append("{\"streams\":[");
        streams.forEach((stream, entries) -> {
            Json.separate(body).append("{\"stream\":{");
            stream.forEach((name, value) -> {
                Json.writeString(name, Json.separate(body));
                Json.writeString(value, body.append(':'));
            });
            body.append("},\"values\":[");
            for (RemoteRecord entry : entries) {
                Json.writeString(entry.text(NANOS), Json.separate(body).append('['));
                Json.writeString(entry.text(RemoteRecord.TEXT), body.append(','));
                body.append(']');
            }
            body.append("]}");
        });
        return body.append("]}");
    }
}
