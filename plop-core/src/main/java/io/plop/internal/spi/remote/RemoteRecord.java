package io.plop.internal.spi.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Event;
import io.plop.internal.event.EventSnapshot;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.SnapshotMaker;
import io.plop.internal.layout.SizeLimit;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.factory.Layouts;
import io.plop.internal.spi.text.Buffer;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.StringJoiner;

/**
 * The record of a remote appender: named byte strings. Journals hold it, in the form that the package {@code
 * delivery.journal} describes. Reading a part of a damaged one throws {@code IllegalArgumentException}.
 */
public record RemoteRecord(Buffer encoded) {
    /** What a layout made of the event. */
    public static final String TEXT = "@text";

    /** The whole event, as {@link #encodeEvent} writes it. */
    public static final String EVENT = "@event";

    private static final VarHandle LENGTHS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** An empty one. */
    public RemoteRecord() {
        this(new Buffer());
    }

    public static RemoteRecord read(byte[] bytes, int start, int end) {
        return new RemoteRecord(new Buffer(end - start).append(bytes, start, end));
    }

    /** A whole event, in at most {@code limit} bytes. */
    public static Buffer encodeEvent(Event event, int limit, boolean withCaller) throws IOException {
        return SizeLimit.format(
                LogEvent.of(event),
                Layouts.of((each, out) -> SnapshotMaker.write(LogEvent.of(each), limit, withCaller, out)),
                limit);
    }

    public void put(String name, Buffer value) {
        append(name).appendInt(value.length()).append(value);
    }

    public void put(String name, String value) {
        append(name);
        append(value);
    }

    private Buffer append(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return encoded.appendInt(bytes.length).append(bytes);
    }

    public boolean has(String name) {
        return find(name) >= 0;
    }

    /** Empty if there is no such part. */
    public byte[] bytes(String name) {
        int at = find(name);
        return at < 0 ? new byte[0] : Arrays.copyOfRange(encoded.array(), at + Integer.BYTES, end(at));
    }

    public String text(String name) {
        int at = find(name);
        return at < 0 ? "" : textAt(at);
    }

    /** Appends that part's value, if there is one. */
    public Buffer copyTo(Buffer out, String name) {
        int at = find(name);
        return at < 0 ? out : out.append(encoded.array(), at + Integer.BYTES, end(at));
    }

    /** For a record that has the part {@link #EVENT}. */
    public DetailedEvent event() {
        return LogEvent.of(snapshot());
    }

    private EventSnapshot snapshot() {
        int at = find(EVENT);
        return EventSnapshot.read(encoded.array(), at + Integer.BYTES, end(at));
    }

    /** Where the length of that part's value stands, or -1. */
    private int find(String name) {
        byte[] wanted = name.getBytes(UTF_8);
        for (int at = 0; at < encoded.length(); at = end(end(at))) {
            if (Arrays.equals(encoded.array(), at + Integer.BYTES, end(at), wanted, 0, wanted.length)) {
                return end(at);
            }
        }
        return -1;
    }

    /** Where the name or value ends whose length stands there. */
    private int end(int at) {
        int room = encoded.length() - at - Integer.BYTES;
        int length = room < 0 ? -1 : (int) LENGTHS.get(encoded.array(), at);
        if (length < 0 || length > room) {
            throw new IllegalArgumentException("the record is damaged");
        }
        return at + Integer.BYTES + length;
    }

    private String textAt(int at) {
        return new String(encoded.array(), at + Integer.BYTES, end(at) - at - Integer.BYTES, UTF_8);
    }

    /** What a person would want to read of it. */
    @Override
    public String toString() {
        StringJoiner parts = new StringJoiner("\t");
        for (int at = 0; at < encoded.length(); at = end(end(at))) {
            parts.add(textAt(at) + "=" + textAt(end(at)));
        }
        return has(TEXT) ? text(TEXT).stripTrailing() : has(EVENT) ? snapshot().toString() : parts.toString();
    }
}
