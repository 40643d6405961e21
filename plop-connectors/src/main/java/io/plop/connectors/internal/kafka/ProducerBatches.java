package io.plop.connectors.internal.kafka;

import io.plop.internal.spi.remote.PendingRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the producer from sending one batch for ever. If a topic refuses several records as too large, the producer splits
 * them into batches of {@code batch.size} and tells nobody. That changes nothing if the topic takes less than this, or if
 * a short record fits in behind one that is too large. Only a record that is sent alone is ever reported.
 */
final class ProducerBatches {
    /** More than a batch's header and a record's take. */
    private static final int OVERHEAD = 128;

    /** With compression it takes a few splits to learn the ratio. */
    private static final int MOST_SPLITS = 10;

    private final Map<String, Object> properties;
    private int batchSize;
    private int largestAccepted;
    private boolean hasDelivered;
    private @Nullable PendingRecord awaited;
    private double splitsBefore;

    ProducerBatches(Map<String, Object> properties) {
        this.properties = properties;
        String given =
                String.valueOf(properties.get(ProducerConfig.BATCH_SIZE_CONFIG)).strip();
        // Anything else has been reported as a mistake.
        batchSize = given.matches("\\+?\\d{1,9}") ? Integer.parseInt(given) : 0;
    }

    Producer<byte[], byte[]> newProducer() {
        Map<String, Object> all = new HashMap<>(properties);
        all.put(ProducerConfig.BATCH_SIZE_CONFIG, batchSize);
        awaited = null;
        hasDelivered = false;
        return new KafkaProducer<>(all);
    }

    /**
     * It does if it fills a batch, and the topic has yet to take one as large. So does a producer's first: until the broker
     * has had one, it would let a later batch overtake one that it refuses.
     */
    boolean goesAlone(PendingRecord record) {
        return !hasDelivered || (fillsBatch(record) && record.length() > largestAccepted);
    }

    private boolean fillsBatch(PendingRecord record) {
        return record.length() + OVERHEAD > batchSize;
    }

    void noteAccepted(PendingRecord record) {
        hasDelivered = true;
        largestAccepted = Math.max(largestAccepted, record.length());
    }

    /** Whether the producer has split again and again since this was first asked for that record. */
    boolean isStuck(Producer<?, ?> producer, PendingRecord record) {
        double splits = producer.metrics().entrySet().stream()
                .filter(metric -> metric.getKey().name().equals("batch-split-total"))
                .mapToDouble(metric -> ((Number) metric.getValue().metricValue()).doubleValue())
                .sum();
        if (awaited != record) {
            awaited = record;
            splitsBefore = splits;
        }
        return splits - splitsBefore > MOST_SPLITS;
    }

    /** Makes the next producer's batches smaller. */
    void noteStuck(List<PendingRecord> sent) {
        if (sent.stream().noneMatch(this::fillsBatch)) {
            batchSize /= 2;
        }
        largestAccepted = 0;
    }
}
