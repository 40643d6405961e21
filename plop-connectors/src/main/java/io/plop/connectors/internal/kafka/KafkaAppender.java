package io.plop.connectors.internal.kafka;

import static io.plop.DeliveryException.Kind.MISCONFIGURED;
import static io.plop.DeliveryException.Kind.TEMPORARY;

import io.plop.DeliveryException;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.remote.Failures;
import io.plop.internal.spi.remote.Fragments;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteAppender;
import io.plop.internal.spi.remote.RemoteBatch;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.text.Truncation;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Sends each event as one Kafka record. An event leaves the queue only when the broker has acknowledged it. */
public final class KafkaAppender extends RemoteAppender {
    private static final String KEY = "key";
    private static final String NETWORK_THREAD = "kafka-producer-network-thread | ";
    private static final int LONGEST_KEY = 1024;

    /** Within the 1 MB that producers and brokers take unless told otherwise. */
    private static final int USUAL_LIMIT = 1_000_000;

    /** How often it looks whether the producer is stuck. */
    private static final long LOOK_MILLIS = 50;

    private final String topic;
    private final @Nullable Layout key;
    private final Layout layout;
    private final int recordLimit;
    private final Map<String, Object> properties;
    private final String ownThread;

    /**
     * The answers to come, by the position of each record. They outlast an attempt that times out, because the producer goes on trying, in order and without duplicates, and
     * sending those records again would undo that.
     */
    private final Map<Long, Future<RecordMetadata>> awaited = new ConcurrentHashMap<>();

    private final ProducerBatches batches;

    private volatile @Nullable Producer<byte[], byte[]> producer;

    public KafkaAppender(RemoteOptions setup) {
        super("kafka", setup);
        Options options = setup.options();
        topic = options.require("topic", String.class).strip();
        if (!topic.matches("[\\w.-]{0,249}")) {
            options.reject("topic", "may have only letters, digits, dots, underscores and dashes, at most 249");
        }
        key = options.find(KEY, String.class)
                .filter(pattern -> !pattern.isEmpty())
                .map(pattern -> Fragments.inJavaDialect(setup).of(KEY, pattern))
                .orElse(null);
        layout = setup.layout();
        recordLimit = setup.recordLimit(USUAL_LIMIT);
        properties = ProducerProperties.read(setup, timeout, secrets);
        batches = new ProducerBatches(properties);
        ownThread = NETWORK_THREAD + properties.get("client.id");
    }

    @Override
    public boolean isFromClient(DetailedEvent event) {
        return event.threadName().equals(ownThread);
    }

    @Override
    protected void describe(DetailedEvent event, int limit, RemoteRecord parts) throws IOException {
        parts.put(RemoteRecord.TEXT, renderLine(event, layout, Math.min(limit, recordLimit)));
        if (key != null) {
            parts.put(KEY, Truncation.to(LONGEST_KEY, render(event, key, limit).toString()));
        }
    }

    @Override
    public void send(List<PendingRecord> records, RemoteBatch batch) throws Exception {
        try {
            boolean stuck;
            do {
                stuck = !produce(records, batch);
            } while (stuck && records.stream().noneMatch(PendingRecord::isSettled));
        } catch (ExecutionException failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            // With later records under way, only a new producer keeps the order.
            if (awaited.size() > 1 || !(cause instanceof RetriableException)) {
                close();
            }
            awaited.clear();
            throw explained(cause);
        } catch (RuntimeException failure) {
            boolean wasMade = producer != null;
            close();
            throw wasMade ? explained(failure) : unmade(failure);
        }
    }

    @Override
    public int fitting(List<PendingRecord> records) {
        int together = (int)
                records.stream().takeWhile(record -> !batches.goesAlone(record)).count();
        return Math.max(1, together);
    }

    /** Returns false if the producer got stuck, and a new one must try. */
    private boolean produce(List<PendingRecord> records, RemoteBatch batch)
            throws IOException, ExecutionException, InterruptedException {
        Producer<byte[], byte[]> open = producer;
        if (open == null) {
            open = batches.newProducer();
            producer = open;
        }
        List<PendingRecord> sent = offer(open, records.subList(0, fitting(records)));
        if (sent.size() > 1) {
            // The producer gets more work while these are awaited. A single record may be a probe, which goes alone.
            offer(
                    open,
                    batch.readAhead(sent.get(sent.size() - 1).position()).stream()
                            .takeWhile(record -> !batches.goesAlone(record))
                            .toList());
        }
        ExecutionException sharedFailure = null;
        for (PendingRecord record : sent) {
            try {
                if (!await(open, record)) {
                    settleAnswered(sent);
                    close();
                    batches.noteStuck(sent);
                    return false;
                }
                record.accept();
                batches.noteAccepted(record);
            } catch (ExecutionException failure) {
                if (KafkaErrors.blamesRecord(failure.getCause())) {
                    record.reject(Objects.requireNonNull(failure.getCause()));
                } else if (KafkaErrors.blamesNeighbour(failure.getCause())) {
                    sharedFailure = failure;
                } else {
                    throw failure;
                }
            }
            awaited.remove(record.position());
        }
        if (sharedFailure != null && sent.stream().noneMatch(PendingRecord::isSettled)) {
            throw sharedFailure;
        }
        return true;
    }

    /** Returns those that are under way. While earlier ones are, it adds none. */
    private List<PendingRecord> offer(Producer<byte[], byte[]> open, List<PendingRecord> records) {
        List<PendingRecord> underWay = records.stream()
                .takeWhile(record -> awaited.containsKey(record.position()))
                .toList();
        if (!underWay.isEmpty()) {
            return underWay;
        }
        List<PendingRecord> sent = new ArrayList<>();
        for (PendingRecord record : records) {
            byte[] keyBytes = record.parts().bytes(KEY);
            Future<RecordMetadata> answer = awaited.get(record.position());
            if (answer == null) {
                answer = open.send(new ProducerRecord<>(
                        topic,
                        null,
                        Math.max(0, record.millis()),
                        keyBytes.length == 0 ? null : keyBytes,
                        record.parts().bytes(RemoteRecord.TEXT)));
                awaited.put(record.position(), answer);
            }
            sent.add(record);
            // It may have failed after waiting in vain for the topic, as each further one would.
            if (answer.isDone()) {
                break;
            }
        }
        return sent;
    }

    /** Returns false if the producer is stuck. */
    private boolean await(Producer<byte[], byte[]> open, PendingRecord record)
            throws IOException, ExecutionException, InterruptedException {
        Future<RecordMetadata> answer = awaited.get(record.position());
        for (long waited = 0; answer != null && waited < timeout.toMillis(); waited += LOOK_MILLIS) {
            try {
                answer.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
                return true;
            } catch (TimeoutException notYet) {
                if (batches.isStuck(open, record)) {
                    return false;
                }
            }
        }
        throw new IOException("no acknowledgement from " + properties.get("bootstrap.servers") + " within "
                + timeout.toMillis() + " ms");
    }

    /** Other partitions may have taken theirs. */
    private void settleAnswered(List<PendingRecord> sent) throws InterruptedException {
        for (PendingRecord record : sent) {
            try {
                Future<RecordMetadata> answer = awaited.get(record.position());
                if (answer != null) {
                    answer.get(0, TimeUnit.MILLISECONDS);
                    record.accept();
                }
            } catch (ExecutionException | TimeoutException notTaken) {
                // It is sent again.
            }
        }
    }

    private static Exception explained(Throwable failure) {
        if (KafkaErrors.blamesSetUp(failure)) {
            Duration pause = failure instanceof AuthenticationException ? Failures.AFTER_REFUSED_LOGIN : Duration.ZERO;
            return new DeliveryException(MISCONFIGURED, failure.toString(), failure, pause);
        } else if (failure instanceof RetriableException) {
            return new DeliveryException(TEMPORARY, failure.toString(), failure);
        }
        return failure instanceof Exception unexplained ? unexplained : new ExecutionException(failure);
    }

    /** Start-up has checked all that needs no network. A broker's name may be unknown only while it is down. */
    private static DeliveryException unmade(RuntimeException failure) {
        boolean unresolved = Failures.causes(failure).stream()
                .anyMatch(cause -> String.valueOf(cause.getMessage()).startsWith("No resolvable"));
        return new DeliveryException(unresolved ? TEMPORARY : MISCONFIGURED, failure.toString(), failure);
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
