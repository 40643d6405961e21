package io.plop.connectors.internal.mail;

import io.plop.internal.spi.remote.RemoteRecord;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The latest events of each discriminator value that have left the queue, and may yet be the context of an alert. */
final class ContextBuffers {
    /** As in Logback, an error that follows closely on the end of a session still has its context. */
    private static final long LINGER_MILLIS = 10_000;

    private static final long SWEEP_MILLIS = 1000;

    private final int bufferSize;
    private final int maxBuffers;
    private final long timeoutMillis;

    /** The least recently used comes first. */
    private final Map<String, CyclicBuffer> buffers = new LinkedHashMap<>(16, 0.75f, true);

    private long sweptAt;

    private static final class CyclicBuffer {
        final Deque<RemoteRecord> records = new ArrayDeque<>();
        long usedAt;
        boolean isFinalized;
    }

    ContextBuffers(int bufferSize, int maxBuffers, long timeoutMillis) {
        this.bufferSize = bufferSize;
        this.maxBuffers = maxBuffers;
        this.timeoutMillis = timeoutMillis;
    }

    void add(String value, RemoteRecord record, long millis, boolean endsSession) {
        CyclicBuffer buffer = buffers.computeIfAbsent(value, unused -> new CyclicBuffer());
        buffer.usedAt = millis;
        buffer.isFinalized |= endsSession;
        buffer.records.add(record);
        if (buffer.records.size() > bufferSize) {
            buffer.records.remove();
        }
        if (buffers.size() > maxBuffers) {
            buffers.remove(buffers.keySet().iterator().next());
        }
        if (Math.abs(millis - sweptAt) >= SWEEP_MILLIS) {
            sweptAt = millis;
            buffers.values()
                    .removeIf(each -> millis - each.usedAt > (each.isFinalized ? LINGER_MILLIS : timeoutMillis));
        }
    }

    /** At most that many of the value's latest events, the oldest first. */
    List<RemoteRecord> latest(String value, int count) {
        CyclicBuffer buffer = buffers.get(value);
        return buffer == null
                ? List.of()
                : buffer.records.stream()
                        .skip(Math.max(0, buffer.records.size() - count))
                        .toList();
    }

    void clear(String value) {
        buffers.remove(value);
    }
}
