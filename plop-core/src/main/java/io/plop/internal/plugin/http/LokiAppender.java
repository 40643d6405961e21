package io.plop.internal.plugin.http;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;
import static io.plop.DeliveryException.Kind.REJECTED;

import io.plop.DeliveryException;
import io.plop.Layout;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.JsonText;
import io.plop.internal.spi.text.Truncation;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The {@code loki} type, on the JSON form of the push API. */
final class LokiAppender extends HttpAppender {
    private static final String NANOS = "nanos";

    /** Within the 256KB that Loki takes for a line unless told otherwise. */
    private static final int USUAL_LIMIT = 250_000;

    private static final long NANOS_A_MILLI = 1_000_000;

    /** Its answer when an operator has blocked the tenant. It then stores nothing. */
    private static final int BLOCKED = 260;

    /** Enough for a reason for each entry of a batch. */
    private static final int MOST_ANSWER_BYTES = 2 << 20;

    /** A batch of many streams frees room in the queue at least this often. */
    private static final long SLICE_NANOS = 100 * NANOS_A_MILLI;

    private final Layout layout;
    private final int recordLimit;
    private final LokiLabels labels;
    private final URI push;
    private final AtomicLong lastNanos = new AtomicLong();

    LokiAppender(RemoteOptions setup) {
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

    @Override
    protected void describe(DetailedEvent event, int limit, RemoteRecord parts) throws IOException {
        parts.put(RemoteRecord.TEXT, renderLine(event, layout, Math.min(limit, recordLimit)));
        parts.put(NANOS, Long.toString(distinctNanos(event.time())));
        labels.describe(event, limit, parts);
    }

    /** Loki keeps one of two equal lines with equal times. So two events must differ in time. */
    private long distinctNanos(Instant time) {
        long nanos = time.getEpochSecond() * 1000 * NANOS_A_MILLI + time.getNano();
        long latest = lastNanos.accumulateAndGet(nanos, (last, now) -> Math.max(last + 1, now));
        // An event that was held back keeps its own time.
        return latest - nanos < NANOS_A_MILLI ? latest : nanos + latest % 1000;
    }

    /** Each stream goes alone, because Loki's ingesters answer only for the last stream of a push. */
    @Override
    protected void post(List<PendingRecord> records) throws Exception {
        Map<Map<String, String>, List<PendingRecord>> streams = labels.streamsOf(records);
        long start = System.nanoTime();
        List<PendingRecord> mislabelled = new ArrayList<>();
        Answer refusal = null;
        boolean takesOthers = false;
        for (Map.Entry<Map<String, String>, List<PendingRecord>> stream : streams.entrySet()) {
            Answer refused = push(stream.getKey(), stream.getValue());
            if (refused != null) {
                mislabelled.addAll(stream.getValue());
                refusal = refused;
            }
            takesOthers |= refused == null;
            if (takesOthers && System.nanoTime() - start > SLICE_NANOS) {
                break;
            }
        }
        if (refusal != null) {
            DeliveryException why = new DeliveryException(takesOthers ? REJECTED : MISCONFIGURED, refusal.toString());
            if (!takesOthers) {
                throw why;
            }
            mislabelled.forEach(record -> record.reject(why));
        }
    }

    /** Settles all of those entries, or else returns the answer that refuses their labels. */
    private @Nullable Answer push(Map<String, String> stream, List<PendingRecord> entries) throws Exception {
        Answer answer = transport.post(push, "application/json", body(stream, entries), MOST_ANSWER_BYTES);
        LokiRefusal refusal = new LokiRefusal(answer.status() == 400 ? answer.body() : "");
        if (refusal.isOfTheStream()) {
            Map<String, String> completed = labels.require(refusal.missingLabels(), stream);
            return completed.equals(stream) ? answer : push(completed, entries);
        }
        Set<PendingRecord> refused = refusal.entriesAmong(entries);
        boolean isPage = answer.headers().firstValue("Content-Type").orElse("").startsWith("text/html");
        if (answer.isSuccess() && isPage) {
            throw new DeliveryException(MISCONFIGURED, endpoint + " answered with a web page, so it is not Loki's API");
        } else if (answer.status() == BLOCKED) {
            throw new DeliveryException(MISCONFIGURED, answer.toString());
        } else if (!answer.isSuccess() && refused.isEmpty()) {
            throw answer.failure(clock);
        }
        // The others are stored, and a repeat could land in another shard of the stream.
        entries.stream().filter(entry -> !refused.contains(entry)).forEach(PendingRecord::accept);
        if (!refused.isEmpty()) {
            DeliveryException why =
                    new DeliveryException(REJECTED, Truncation.to(SHORT_ANSWER_BYTES, answer.toString()));
            refused.forEach(entry -> entry.reject(why));
        }
        return null;
    }

    private static Buffer body(Map<String, String> stream, List<PendingRecord> entries) {
        Buffer body = new Buffer().append("{\"streams\":[{\"stream\":{");
        stream.forEach((name, value) -> {
            JsonText.writeString(name, JsonText.separate(body));
            JsonText.writeString(value, body.append(':'));
        });
        body.append("},\"values\":[");
        for (PendingRecord entry : entries) {
            entry.parts().copyTo(JsonText.separate(body).append("[\""), NANOS);
            int line = JsonText.beginString(body.append("\","));
            JsonText.endString(line, entry.parts().copyTo(body, RemoteRecord.TEXT));
            body.append(']');
        }
        return body.append("]}]}");
    }
}
