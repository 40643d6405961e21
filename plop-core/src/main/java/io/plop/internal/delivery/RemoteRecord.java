package io.plop.internal.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.EventSnapshot;
import io.plop.internal.event.SnapshotCodec;
import io.plop.internal.support.text.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The record of a remote appender: named byte strings. Journals hold it, as {@code docs/journal.md} describes. */
public final class RemoteRecord {
    /** What a layout made of the event. */
    public static final String TEXT = "@text";

    /** The whole event, as {@link EventSink} encodes it. */
    public static final String EVENT = "@event";

    private final Map<String, byte[]> parts = new LinkedHashMap<>();

    public static RemoteRecord read(Batch batch, int index) {
        return read(ByteBuffer.wrap(batch.bytes(), batch.start(index), batch.start(index + 1) - batch.start(index)));
    }

    static RemoteRecord read(ByteBuffer in) {
        RemoteRecord read = new RemoteRecord();
        in.order(ByteOrder.LITTLE_ENDIAN);
        while (in.hasRemaining()) {
            read.parts.put(new String(SnapshotCodec.readBytes(in), UTF_8), SnapshotCodec.readBytes(in));
        }
        return read;
    }

    public void put(String name, Buffer value) {
        parts.put(name, value.copy(0));
    }

    public void put(String name, String value) {
        parts.put(name, value.getBytes(UTF_8));
    }

    public Buffer encode() {
        Buffer out = new Buffer();
        parts.forEach((name, value) -> {
            for (byte[] each : List.of(name.getBytes(UTF_8), value)) {
                out.appendInt(each.length).append(each);
            }
        });
        return out;
    }

    public boolean has(String name) {
        return parts.containsKey(name);
    }

    /** Empty if there is no such part. */
    public byte[] bytes(String name) {
        return parts.getOrDefault(name, new byte[0]);
    }

    public String text(String name) {
        return new String(bytes(name), UTF_8);
    }

    public Optional<EventSnapshot> event() {
        return Optional.ofNullable(parts.get(EVENT)).map(bytes -> SnapshotCodec.read(bytes, 0, bytes.length));
    }

    /** What a person would want to read of it. */
    @Override
    public String toString() {
        if (has(TEXT)) {
            return text(TEXT).stripTrailing();
        }
        return event().map(EventSnapshot::toString)
                .orElseGet(() -> parts.keySet().stream()
                        .map(name -> name + "=" + text(name))
                        .collect(Collectors.joining("\t")));
    }
}
