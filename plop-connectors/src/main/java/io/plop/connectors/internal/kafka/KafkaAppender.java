package io.plop.connectors.internal.kafka;

import io.plop.Appender;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.appender.remote.RemoteAppender;
import io.plop.internal.appender.remote.RemoteOptions;
import io.plop.internal.delivery.RemoteRecord;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.Truncation;
import java.io.IOException;
import java.time.Duration;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidTimestampException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Sends each event as one Kafka record. An event leaves the queue only when the broker has acknowledged it. */
public final class KafkaAppender extends RemoteAppender {
    private static final String KEY = "key";
    private static final String NETWORK_THREAD = "kafka-producer-network-thread | ";
    private static final int LONGEST_KEY = 1024;

    /** Within the 1 MB that producers and brokers take unless told otherwise. */
    private static final int USUAL_LIMIT = 1_000_000;

    private final String topic;
    private final @Nullable Layout key;
    private final Layout layout;
    private final int recordLimit;
    private final Map<String, Object> properties;
    private final String ownThread;

    /**
     * The answers for the first records of the queue. They outlast an attempt that times out, because the producer goes
     * on trying, in order and without duplicates, and sending those records again would undo that.
     */
    private final Deque<Future<RecordMetadata>> awaited = new ConcurrentLinkedDeque<>();

    /** How many records go one at a time, to find the one for which the broker refused all that were sent with it. */
    private int suspects;

    private volatile @Nullable Producer<byte[], byte[]> producer;

    private KafkaAppender(RemoteOptions setup) {
        super("kafka", setup);
        Options options = setup.options();
        topic = options.require("topic", String.class).strip();
        if (!topic.matches("[\\w.-]{0,249}")) {
            options.reject("topic", "may have only letters, digits, dots, underscores and dashes, at most 249");
        }
        key = options.find(KEY, String.class)
                .filter(pattern -> !pattern.isEmpty())
                .map(pattern -> setup.fragment(KEY, pattern))
                .orElse(null);
        layout = setup.layout();
        recordLimit = setup.recordLimit(USUAL_LIMIT);
        properties = ProducerProperties.read(setup, timeout, secrets);
        ownThread = NETWORK_THREAD + properties.get("client.id");
    }

    public static Appender from(RemoteOptions setup) {
        return new KafkaAppender(setup);
    }

    @Override
    public boolean caused(LogEvent event) {
        return event.threadName().equals(ownThread);
    }

    @Override
    protected void describe(LogEvent event, int limit, RemoteRecord parts) throws IOException {
        Buffer value = render(event, layout, Math.min(limit, recordLimit));
        value.stripLineBreaks(0);
        parts.put(RemoteRecord.TEXT, value);
        if (key != null) {
            parts.put(KEY, Truncation.to(LONGEST_KEY, render(event, key, limit).toString()));
        }
    }

    @Override
    protected void send(Batch batch) throws Exception {
        try {
            offer(batch);
            collect(batch);
            suspects = Math.max(0, suspects - 1);
        } catch (ExecutionException failure) {
            // With later records under way, only a new producer keeps the order.
            if (awaited.size() > 1 || !(failure.getCause() instanceof RetriableException)) {
                close();
            }
            awaited.clear();
            if (failure.getCause() != null && failure.getCause().getClass() == KafkaException.class && suspects == 0) {
                suspects = batch.size() - batch.next();
            }
            throw failure.getCause() instanceof Exception cause ? cause : failure;
        } catch (RuntimeException failure) {
            close();
            throw failure;
        } catch (TimeoutException silence) {
            throw new IOException(
                    "no acknowledgement from " + properties.get("bootstrap.servers") + " within " + timeout.toMillis()
                            + " ms",
                    silence);
        }
    }

    private void offer(Batch batch) {
        Producer<byte[], byte[]> open = producer;
        if (open == null) {
            open = new KafkaProducer<>(properties);
            producer = open;
        }
        if (!awaited.isEmpty()) {
            return;
        }
        for (int i = batch.next(); i < batch.size(); i++) {
            RemoteRecord record = RemoteRecord.read(batch, i);
            byte[] keyBytes = record.bytes(KEY);
            Future<RecordMetadata> answer = open.send(new ProducerRecord<>(
                    topic,
                    null,
                    Math.max(0, batch.millis(i)),
                    keyBytes.length == 0 ? null : keyBytes,
                    record.bytes(RemoteRecord.TEXT)));
            awaited.add(answer);
            // It may have failed after waiting in vain for the topic, as each further one would.
            if (answer.isDone() || suspects > 0) {
                return;
            }
        }
    }

    private void collect(Batch batch) throws ExecutionException, InterruptedException, TimeoutException {
        int acknowledged = batch.next();
        try {
            for (Future<RecordMetadata> answer = awaited.peek();
                    answer != null && acknowledged < batch.size();
                    answer = awaited.peek()) {
                try {
                    answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
                } catch (ExecutionException failure) {
                    Throwable cause = failure.getCause();
                    if (!(cause instanceof RecordTooLargeException
                            || cause instanceof InvalidRecordException
                            || cause instanceof InvalidTimestampException)) {
                        throw failure;
                    }
                    batch.done(acknowledged);
                    batch.skip(secrets.withheldFrom(cause));
                }
                awaited.poll();
                acknowledged++;
            }
        } finally {
            batch.done(acknowledged);
        }
    }

    @Override
    public void close() {
        Producer<byte[], byte[]> closing = producer;
        producer = null;
        awaited.clear();
        if (closing != null) {
            // What it has not sent is still in the queue.
            closing.close(Duration.ZERO);
        }
    }
}
