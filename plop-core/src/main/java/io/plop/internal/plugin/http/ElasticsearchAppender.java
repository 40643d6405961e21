package io.plop.internal.plugin.http;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;
import static io.plop.DeliveryException.Kind.REJECTED;

import io.plop.DeliveryException;
import io.plop.Layout;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.factory.Layouts;
import io.plop.internal.spi.remote.HttpStatus;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.remote.UnexplainedFailure;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.JsonText;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code elasticsearch} type, on the bulk API, which OpenSearch has too. */
final class ElasticsearchAppender extends HttpAppender {
    private static final String ID = "id";
    private static final Set<String> TEXT_LAYOUTS = Set.of("simple", "ttcc", "percent", "html", "xml", "springboot");

    /** Enough for a reason for each document of a batch. */
    private static final int MOST_ANSWER_BYTES = 8 << 20;

    private final Layout layout;
    private final boolean isEcs;
    private final IndexName index;
    private final URI bulk;
    private final DocumentIds ids = new DocumentIds();
    private boolean sendsIds = true;

    ElasticsearchAppender(RemoteOptions setup) {
        super("elasticsearch", setup, HttpTransport.Compression.GZIP);
        layout = setup.options().layout("ecs");
        if (Layouts.isPattern(layout) || TEXT_LAYOUTS.contains(setup.options().typeOf("layout"))) {
            setup.options().reject("layout", "must write JSON, as ecs, logstash and json do");
        }
        isEcs = setup.options().typeOf("layout").matches("ecs|");
        index = new IndexName(setup.options());
        bulk = endpoint.uri("/_bulk", BulkItem.FILTER);
    }

    @Override
    protected void describe(DetailedEvent event, int limit, RemoteRecord parts) throws IOException {
        parts.put(RemoteRecord.TEXT, renderLine(event, layout, limit));
        // In the record, so that every repeat has the same id.
        parts.put(ID, ids.next(event.millis()));
    }

    @Override
    protected void post(List<PendingRecord> records) throws Exception {
        Answer answer = transport.post(bulk, "application/x-ndjson", actions(records), MOST_ANSWER_BYTES);
        if (answer.status() == 400) {
            // A document's own fault is told in its item.
            throw new DeliveryException(MISCONFIGURED, answer.toString());
        } else if (!answer.isSuccess()) {
            throw answer.failure(clock);
        } else if (!answer.isWhole()) {
            throw new UnexplainedFailure("the answer of " + endpoint + " broke off, or was too slow or too long", null);
        }
        List<BulkItem> items = BulkItem.allIn(answer.body(), records.size());
        if (items.size() != records.size()) {
            throw new DeliveryException(MISCONFIGURED, "this is not the bulk API: " + answer);
        }
        Exception firstKept = null;
        for (int i = 0; i < items.size(); i++) {
            Exception kept = settle(records.get(i), items.get(i));
            firstKept = firstKept == null ? kept : firstKept;
        }
        if (sendsIds && items.stream().anyMatch(BulkItem::refusesId)) {
            sendsIds = false;
            post(records.stream().filter(record -> !record.isSettled()).toList());
        } else if (firstKept != null) {
            throw firstKept;
        }
    }

    /** Returns why the record must be sent again, if it must. */
    private @Nullable Exception settle(PendingRecord record, BulkItem item) {
        if (item.isStored(sendsIds)) {
            record.accept();
            return null;
        }
        String name = index.at(record.millis());
        String text = endpoint + " answered for a document in " + name + ": " + item;
        // An earlier day's index that has been closed must not hold up today's.
        if (item.blamesDocument() || (item.blamesIndex() && isClosedForGood(name, item))) {
            record.reject(new DeliveryException(REJECTED, text));
            return null;
        }
        return item.blamesIndex() || item.refusesId()
                ? new DeliveryException(MISCONFIGURED, text)
                : HttpStatus.failure(item.status(), "", Duration.ZERO, text);
    }

    private boolean isClosedForGood(String name, BulkItem item) {
        return item.type().matches("(index_closed|cluster_block)_exception")
                && item.reason().matches("closed|index .*")
                && !name.equals(index.at(clock.millis()));
    }

    /** {@code create} is the one action that a data stream takes, and it never overwrites. */
    private Buffer actions(List<PendingRecord> records) {
        Buffer body = new Buffer();
        for (PendingRecord record : records) {
            JsonText.writeString(index.at(record.millis()), body.append("{\"create\":{\"_index\":"));
            if (sendsIds) {
                JsonText.writeString(record.parts().text(ID), body.append(",\"_id\":"));
            }
            Documents.append(record.parts().bytes(RemoteRecord.TEXT), isEcs, body.append("}}\n"));
        }
        return body;
    }
}
