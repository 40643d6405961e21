package io.plop.internal.spi.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Event;
import io.plop.internal.event.EventSnapshot;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.SnapshotCodec;
import io.plop.internal.event.SnapshotMaker;
import io.plop.internal.layout.ByteLayout;
import io.plop.internal.layout.SizeLimit;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.text.Buffer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The record of a remote appender: named byte strings. Journals hold it, in the form that the package {@code delivery.journal} describes. */
public final class RemoteRecord {
    /** What a layout made of the event. */
    public static final String TEXT = "@text";

    /** The whole event, as {@link #encodeEvent} writes it. */
    public static final String EVENT = "@event";

    private final Map<String, byte[]> parts = new LinkedHashMap<>();

    public static RemoteRecord read(byte[] bytes, int start, int end) {
        RemoteRecord read = new RemoteRecord();
        ByteBuffer in = ByteBuffer.wrap(bytes, start, end - start).order(ByteOrder.LITTLE_ENDIAN);
        while (in.hasRemaining()) {
            read.parts.put(new String(SnapshotCodec.readBytes(in), UTF_8), SnapshotCodec.readBytes(in));
        }
        return read;
    }

    /** A whole event, in at most {@code limit} bytes. */
    public static Buffer encodeEvent(Event event, int limit, boolean withCaller) throws IOException {
        return SizeLimit.format(
                LogEvent.of(event),
                new ByteLayout() {
                    @Override
                    protected void encode(LogEvent each, Buffer out) {
                        SnapshotCodec.write(SnapshotMaker.of(each, limit, withCaller), out);
                    }
                },
                limit);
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

    public Optional<DetailedEvent> event() {
        return snapshot().map(LogEvent::of);
    }

    private Optional<EventSnapshot> snapshot() {
        return Optional.ofNullable(parts.get(EVENT)).map(bytes -> SnapshotCodec.read(bytes, 0, bytes.length));
    }

    /** What a person would want to read of it. */
    @Override
    public String toString() {
        if (has(TEXT)) {
            return text(TEXT).stripTrailing();
        }
        return snapshot()
                .map(EventSnapshot::toString)
                .orElseGet(() -> parts.keySet().stream()
                        .map(name -> name + "=" + text(name))
                        .collect(Collectors.joining("\t")));
    }
}
