package io.plop.connectors.internal.otel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** What a collector says of a request that it has taken. A message with nothing rejected is a warning. */
record PartialSuccess(long rejected, String message) {
    static final PartialSuccess NONE = new PartialSuccess(0, "");

    /** Protobuf's tags: a field's number, and in the low three bits how it is encoded. */
    private static final int PARTIAL_SUCCESS = 1 << 3 | 2;

    private static final int REJECTED_RECORDS = 1 << 3;
    private static final int ERROR_MESSAGE = 2 << 3 | 2;

    /** Reads an {@code ExportLogsServiceResponse}. The SDK brings no protobuf parser. */
    static PartialSuccess in(ByteBuffer outer) {
        try {
            if (!outer.hasRemaining() || varint(outer) != PARTIAL_SUCCESS) {
                return NONE;
            }
            ByteBuffer fields = delimited(outer);
            long rejected = 0;
            String message = "";
            while (fields.hasRemaining()) {
                long tag = varint(fields);
                if (tag == REJECTED_RECORDS) {
                    rejected = Math.max(0, varint(fields));
                } else if (tag == ERROR_MESSAGE) {
                    message = UTF_8.decode(delimited(fields)).toString();
                } else {
                    break;
                }
            }
            return new PartialSuccess(rejected, message);
        } catch (BufferUnderflowException | IndexOutOfBoundsException noProtobuf) {
            return NONE;
        }
    }

    private static ByteBuffer delimited(ByteBuffer in) {
        int length = (int) varint(in);
        ByteBuffer content = in.slice(in.position(), length);
        in.position(in.position() + length);
        return content;
    }

    private static long varint(ByteBuffer in) {
        long value = 0;
        byte next;
        int shift = 0;
        do {
            next = in.get();
            value |= (next & 0x7FL) << shift;
            shift += 7;
        } while (next < 0);
        return value;
    }

    PartialSuccess and(PartialSuccess other) {
        return new PartialSuccess(rejected + other.rejected, other.message.isEmpty() ? message : other.message);
    }
}
