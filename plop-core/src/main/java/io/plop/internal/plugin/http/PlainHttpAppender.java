package io.plop.internal.plugin.http;

import io.plop.Layout;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.JsonReader;
import io.plop.internal.spi.text.JsonText;
import io.plop.internal.spi.text.LineBreaks;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** The {@code http} type: its layout's records, as lines or as a JSON array. */
final class PlainHttpAppender extends HttpAppender {
    private static final Set<String> JSON_LAYOUTS = Set.of("ecs", "logstash", "gelf", "json");

    private final Layout layout;
    private final Format format;
    private final String contentType;

    private enum Format {
        LINES,
        JSON_ARRAY
    }

    PlainHttpAppender(RemoteOptions setup) {
        super("http", setup, HttpTransport.Compression.NONE);
        layout = setup.layout();
        format = setup.options().get("format", Format.class, Format.LINES);
        contentType = format == Format.JSON_ARRAY
                ? "application/json"
                : JSON_LAYOUTS.contains(setup.options().typeOf("layout"))
                        ? "application/x-ndjson"
                        : "text/plain; charset=UTF-8";
    }

    @Override
    protected void describe(DetailedEvent event, int limit, RemoteRecord parts) throws IOException {
        parts.put(RemoteRecord.TEXT, renderLine(event, layout, limit));
    }

    @Override
    protected void post(List<PendingRecord> records) throws Exception {
        Buffer body = format == Format.LINES ? lines(records) : array(records);
        Answer answer = transport.post(endpoint.uri(), contentType, body, SHORT_ANSWER_BYTES);
        if (!answer.isSuccess()) {
            throw answer.failure(clock);
        }
        records.forEach(PendingRecord::accept);
    }

    private static Buffer lines(List<PendingRecord> records) {
        Buffer body = new Buffer();
        for (PendingRecord record : records) {
            int start = body.length();
            LineBreaks.ESCAPE.finish(record.parts().copyTo(body, RemoteRecord.TEXT), start);
            body.appendByte('\n');
        }
        return body;
    }

    /** Any layout may write JSON, a pattern too, and none can be trusted to. */
    private static Buffer array(List<PendingRecord> records) {
        Buffer body = new Buffer().append('[');
        for (PendingRecord record : records) {
            String text = record.parts().text(RemoteRecord.TEXT);
            if (isJsonObject(text)) {
                JsonText.separate(body).append(text);
            } else {
                JsonText.writeString(text, JsonText.separate(body));
            }
        }
        return body.append(']');
    }

    private static boolean isJsonObject(String text) {
        try {
            return text.startsWith("{") && JsonReader.read(text) != null;
        } catch (JsonReader.Malformed other) {
            return false;
        }
    }
}
